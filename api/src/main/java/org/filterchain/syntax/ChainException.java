package org.filterchain.syntax;

import org.jspecify.annotations.Nullable;

/** A mistake in a chain or a build file. The message is {@code place: what: remedy}. */
public final class ChainException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates an exception for a problem at a place. */
  public ChainException(Location location, String problem) {
    this(location, problem, null);
  }

  /** Creates an exception for a problem at a place, with its cause. */
  public ChainException(Location location, String problem, @Nullable Throwable cause) {
    super(location + ": " + problem, cause);
  }
}
