package org.filterchain.regex.automaton.dfa;

import java.util.BitSet;
import org.filterchain.regex.automaton.nfa.Nfa;
import org.filterchain.regex.automaton.syntax.Term;

/**
 * All that a pattern's assertions need to know about one character, as an {@code int}. Bit i says
 * that the character matches the atom of assertion i, and two more bits mark the special columns.
 * Each DFA state includes the context of the character last read, so a transition can decide {@code
 * ^}, {@code $}, {@code \b} and lookarounds of one character without seeing the text.
 */
final class AssertionContext {
  static final int FINAL_LF = 1 << Nfa.MAX_ASSERTIONS;
  static final int EDGE = FINAL_LF << 1;

  private AssertionContext() {}

  /** Returns the context of a character that matches some of an NFA's atoms. */
  static int of(Nfa nfa, BitSet atoms) {
    int context = 0;
    for (int i = 0; i < nfa.assertions().size(); i++) {
      if (atoms.get(nfa.atoms().indexOf(nfa.assertions().get(i).atom()))) {
        context |= 1 << i;
      }
    }
    return context & ~nfa.lookaroundAssertions();
  }

  /** Returns the set of assertions that hold between two characters, without longer lookarounds. */
  static int satisfiedBetween(Nfa nfa, int before, int after) {
    int satisfied = 0;
    for (int i = 0; i < nfa.assertions().size(); i++) {
      Term.Assertion assertion = nfa.assertions().get(i);
      int bit = 1 << i;
      boolean holds =
          switch (assertion.kind()) {
            case INPUT_START -> (before & EDGE) != 0;
            case LINE_START -> (before & (EDGE | bit)) != 0 && (after & EDGE) == 0;
            case INPUT_END -> (after & EDGE) != 0;
            case INPUT_END_OR_FINAL_LF -> (after & (EDGE | FINAL_LF)) != 0;
            case LINE_END -> (after & (EDGE | bit)) != 0;
            case WORD_BOUNDARY -> ((before ^ after) & bit) != 0;
            case NEXT_CHAR -> (after & bit) != 0;
            case PREVIOUS_CHAR -> (before & bit) != 0;
            case LOOKAROUND -> false;
          };
      if (holds != assertion.negated()) {
        satisfied |= bit;
      }
    }
    return satisfied;
  }
}
