package org.filterchain.regex.automaton;

/**
 * The memory that the tables of one automaton may take. Some patterns have more states than fit.
 */
final class Budget {
  private static final long LEAST = 8 << 20;

  private final long allowed;
  private long spent;

  /**
   * A long list of words needs a state for each start of a word that the text has, with a column
   * for each letter.
   */
  Budget(Program program) {
    allowed =
        Math.max(
            LEAST,
            Math.min(
                LEAST
                    + 400L * program.instructions.size()
                    + 8L * program.atoms.size() * program.atoms.size(),
                Math.min(128 << 20, Runtime.getRuntime().maxMemory() / 32)));
  }

  /** Throws {@link Unsupported} if that is far too much, where the tables could not be emptied. */
  void spend(long bytes) {
    spent += bytes;
    Unsupported.unless(spent <= 3 * allowed);
  }

  boolean isSpent() {
    return spent > allowed;
  }

  void renew() {
    spent = 0;
  }
}
