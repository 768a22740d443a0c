package org.filterchain.regex.automaton.dfa;

/**
 * The encoding of a cell in a DFA's table as an {@code int}. An ordinary transition is just the
 * next state, which is positive. One that has flags, or that leads to the dead state, is negative:
 * the complement of state and flags together. So a hot loop needs one comparison for each
 * character.
 */
final class Transition {
  /** A cell that has not been computed yet, or that depends on a lookaround. */
  static final int UNKNOWN = 0;

  /** Flag: a match ends before the character that is being read. In reverse, one starts there. */
  static final int MATCH = 1;

  /** Flag: after this character no partial match is under way, so a prefilter may skip ahead. */
  static final int IDLE = 2;

  private static final int FLAG_BITS = 2;

  private Transition() {}

  static int of(int state, int flags) {
    return state > 0 && flags == 0 ? state : ~(state << FLAG_BITS | flags);
  }

  /** Returns the state that a known transition leads to. */
  static int target(int transition) {
    return transition > 0 ? transition : ~transition >> FLAG_BITS;
  }

  static boolean hasFlag(int transition, int flag) {
    return transition < 0 && (~transition & flag) != 0;
  }

  /** For a cell that is not positive: whether it has only {@link #MATCH}, and a live target. */
  static boolean matchesAndContinues(int transition) {
    return (~transition & (MATCH | IDLE)) == MATCH && ~transition > MATCH;
  }
}
