package org.filterchain.regex.automaton.dfa;

import org.filterchain.regex.automaton.nfa.Nfa;
import org.filterchain.regex.automaton.syntax.FallBackToJdk;

/**
 * Limits the memory of one {@link DfaCache}, since a DFA can have exponentially many states. Each
 * part of the cache reports an estimate of the bytes that it allocates.
 */
final class MemoryBudget {
  private static final long MIN_BYTES = 8 << 20;
  private static final long MAX_BYTES = 128 << 20;

  /**
   * The cache can be cleared only between two forward steps, so it may overshoot by this factor.
   */
  private static final int OVERDRAFT = 3;

  private final long limit;
  private long spent;

  /**
   * Gives a large NFA a larger budget. A long list of words needs a state for each prefix that
   * occurs in the text, and a column for each letter.
   */
  MemoryBudget(Nfa nfa) {
    long atoms = nfa.atoms().size();
    long wanted = MIN_BYTES + 400L * nfa.size() + 8 * atoms * atoms;
    long affordable = Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / 32);
    limit = Math.max(MIN_BYTES, Math.min(wanted, affordable));
  }

  /** Counts an allocation, and throws {@link FallBackToJdk} if even the overdraft is used up. */
  void spend(long bytes) {
    spent += bytes;
    FallBackToJdk.unless(spent <= OVERDRAFT * limit);
  }

  boolean isExceeded() {
    return spent > limit;
  }

  void reset() {
    spent = 0;
  }
}
