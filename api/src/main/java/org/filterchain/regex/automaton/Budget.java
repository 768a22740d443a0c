package org.filterchain.regex.automaton;

/** The memory that one automaton may take. Some patterns have more states than any text needs. */
final class Budget {
  private long left = 8 << 20;

  /** Throws {@link Unsupported} if that is too much. */
  void spend(long bytes) {
    left -= bytes;
    Unsupported.unless(left >= 0);
  }

  boolean isSpent() {
    return left < 0;
  }
}
