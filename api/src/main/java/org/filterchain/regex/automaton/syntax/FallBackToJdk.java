package org.filterchain.regex.automaton.syntax;

/**
 * Abandons a pattern or a search, which the JDK's engine then takes over. It is no error, so it has
 * no stack trace.
 */
public final class FallBackToJdk extends RuntimeException {
  private static final long serialVersionUID = 1;

  private FallBackToJdk() {
    super(null, null, false, false);
  }

  /** Throws this exception unless a condition holds. */
  public static void unless(boolean supported) {
    if (!supported) {
      throw new FallBackToJdk();
    }
  }
}
