package org.filterchain.regex.automaton.dfa;

import org.filterchain.regex.automaton.nfa.Nfa;
import org.filterchain.regex.automaton.syntax.FallBackToJdk;

/**
 * Takes the slow steps of every search: those whose transition is not in the DFA's table. Such a
 * transition may depend on lookarounds, which this evaluates by running their own anchored DFAs
 * from the current position. Their transitions may depend on further lookarounds in turn.
 */
public final class DfaStepper {
  /**
   * Lookarounds may read a text this many times over. Beyond that the time is probably quadratic,
   * so the search is left to the JDK, which has a time limit.
   */
  private static final int MAX_PASSES = 64;

  private static final int MIN_ALLOWANCE = 1 << 20;

  /** The same limit for {@link #firstMatchStart}, which has a cheaper fallback. */
  private static final long MAX_TRIAL_PASSES = 16;

  private final DfaCache cache;
  private final Alphabet alphabet;
  private final Haystack text;

  /** How much more text the lookarounds may read. */
  private long allowance;

  public DfaStepper(DfaCache cache, Haystack text) {
    this.cache = cache;
    this.alphabet = cache.alphabet;
    this.text = text;
    startText();
  }

  /** Renews the allowance, after the haystack was reset. */
  public void startText() {
    allowance = (long) MAX_PASSES * (text.end() - text.start()) + MIN_ALLOWANCE;
  }

  /** Returns a DFA's transition at an offset, and computes it if need be. It is never unknown. */
  int transition(LazyDfa dfa, int state, int column, int at) {
    int known = dfa.table[state + column];
    return known != Transition.UNKNOWN ? known : resolve(dfa, state, column, at);
  }

  private int resolve(LazyDfa dfa, int state, int column, int at) {
    return dfa.resolve(state, column, evaluate(dfa.lookaroundsNeeded(state, column), at));
  }

  /** Returns those of a set of lookaround assertions that hold at an offset. */
  int evaluate(int assertions, int at) {
    int satisfied = 0;
    for (int remaining = assertions; remaining != 0; remaining &= remaining - 1) {
      int assertion = Integer.numberOfTrailingZeros(remaining);
      Nfa.Lookaround lookaround = cache.nfa.lookaround(assertion);
      LeftmostFirstDfa dfa = cache.lookaround(assertion);
      FallBackToJdk.unless(allowance > 0);
      boolean matches = lookaround.behind() ? matchesBehind(dfa, at) : matchesAhead(dfa, at);
      if (matches != lookaround.negated()) {
        satisfied |= 1 << assertion;
      }
    }
    return satisfied;
  }

  /**
   * Tries the whole pattern as a lookahead at each offset of a range that contains a match's start.
   * Returns the first at which it matches, or -1 if that takes too long.
   */
  int firstMatchStart(int from, int to) {
    LeftmostFirstDfa dfa = cache.anchored();
    long saved = allowance;
    long floor = saved - MAX_TRIAL_PASSES * (to - from);
    int at = from;
    while (at < to && allowance > floor && !matchesAhead(dfa, at)) {
      at = text.next(at);
    }
    boolean found = allowance > floor || from == to;
    allowance = saved;
    return found ? at : -1;
  }

  // An anchored DFA stops at its first negative transition: that is a match or the dead state.

  private boolean matchesAhead(LeftmostFirstDfa dfa, int from) {
    byte[] bytes = text.bytes();
    char[] columns = alphabet.lowColumns;
    int limit = text.endWithoutFinalLf();
    int state = dfa.startState(alphabet.columnBefore(text, from));
    for (int at = from; ; at = text.next(at)) {
      // The fast path: ASCII characters with ordinary, known transitions.
      int[] table = dfa.table;
      for (int next;
          at < limit && bytes[at] >= 0 && (next = table[state + columns[bytes[at]]]) > 0;
          at++) {
        state = next;
      }
      int transition = transition(dfa, state, alphabet.columnAt(text, at), at);
      if (transition < 0) {
        allowance -= at - from;
        return Transition.hasFlag(transition, Transition.MATCH);
      }
      state = transition;
    }
  }

  private boolean matchesBehind(LeftmostFirstDfa dfa, int from) {
    int state = dfa.startState(alphabet.columnAt(text, from));
    for (int at = from; ; at = text.previous(at)) {
      int transition = transition(dfa, state, alphabet.columnBefore(text, at), at);
      allowance--;
      if (transition < 0) {
        return Transition.hasFlag(transition, Transition.MATCH);
      }
      state = transition;
    }
  }
}
