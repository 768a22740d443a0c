package org.filterchain.scripting;

import org.jspecify.annotations.Nullable;

/** What a script knows as {@code self}: the token at hand. */
public final class Self {
  private @Nullable String token;

  /** Creates a holder without a token. */
  public Self() {}

  /** Returns the token. */
  public @Nullable String getToken() {
    return token;
  }

  /** Replaces the token; null drops it. */
  public void setToken(@Nullable String token) {
    this.token = token;
  }
}
