package org.filterchain.regex.automaton;

/** Ends the work on a pattern or a text that is to be left to the JDK. */
final class Unsupported extends RuntimeException {
  private static final long serialVersionUID = 1;

  Unsupported() {
    super(null, null, false, false);
  }

  static void unless(boolean supported) {
    if (!supported) {
      throw new Unsupported();
    }
  }
}
