package org.filterchain.regex.automaton.dfa;

import java.util.LinkedHashSet;
import java.util.Set;
import org.filterchain.regex.automaton.nfa.Nfa;
import org.filterchain.regex.automaton.syntax.FallBackToJdk;
import org.filterchain.regex.automaton.syntax.SearchUnit;

/**
 * The DFA that follows the NFA's edges forwards, with the JDK's leftmost-first priorities. Its key
 * lists the instruction that each NFA thread has last executed, from the highest priority to the
 * lowest. When a thread matches, all threads after it are dropped.
 *
 * <p>In an unanchored search the last thread is the NFA's entry, until a match is found: a new
 * match may start at any position, and ranks below those that started earlier. The DFA of a
 * lookaround is anchored, so its entry is not kept. That of a lookbehind reads the text backwards,
 * through a part of the NFA that was compiled in reverse.
 */
final class LeftmostFirstDfa extends LazyDfa {
  private final Nfa nfa;
  private final Alphabet alphabet;
  private final EpsilonClosures closures;
  private final SearchUnit unit;
  private final Start start;

  /**
   * How this DFA is run.
   *
   * @param readsBackwards true for a lookbehind, whose part of the NFA is reversed
   * @param flagsIdle whether it sets {@link Transition#IDLE}, which interrupts the hot loop
   */
  record Start(int entry, boolean readsBackwards, boolean flagsIdle) {}

  LeftmostFirstDfa(
      Nfa nfa,
      Alphabet alphabet,
      EpsilonClosures closures,
      MemoryBudget budget,
      SearchUnit unit,
      Start start) {
    super(alphabet, budget);
    this.nfa = nfa;
    this.alphabet = alphabet;
    this.closures = closures;
    this.unit = unit;
    this.start = start;
  }

  @Override
  int startInstruction() {
    return start.entry();
  }

  private int satisfiedAssertions(int[] key, int column) {
    return start.readsBackwards()
        ? AssertionContext.satisfiedBetween(nfa, alphabet.context(column), key[0])
        : AssertionContext.satisfiedBetween(nfa, key[0], alphabet.context(column));
  }

  @Override
  int computeLookarounds(int[] key, int column) {
    if (nfa.lookaroundAssertions() == 0) {
      return 0;
    }
    int satisfied = satisfiedAssertions(key, column);
    int needed = 0;
    for (int i = 1; i < key.length; i++) {
      needed |=
          closures.lookaroundsGuarding(
              key[i],
              satisfied,
              target -> target == Nfa.MATCH || alphabet.isConsumedBy(target, column));
    }
    return needed;
  }

  @Override
  int computeTransition(int[] key, int column, int outcome) {
    int satisfied = satisfiedAssertions(key, column) | outcome;
    Set<Integer> threads = new LinkedHashSet<>();
    boolean matched = false;
    for (int i = 1; i < key.length && !matched; i++) {
      for (int target : closures.targetsFor(key[i], satisfied, column)) {
        matched |= target == Nfa.MATCH;
        if (!matched && alphabet.isConsumedBy(target, column)) {
          threads.add(target);
        }
      }
    }
    if (!matched && key[key.length - 1] == nfa.entry()) {
      threads.add(nfa.entry());
    }
    int[] next = new int[threads.size() + 1];
    int count = 0;
    next[count++] = alphabet.context(column);
    for (int instruction : threads) {
      next[count++] = instruction;
    }
    if (!matched && column == Alphabet.FINAL_LF && unit == SearchUnit.LINE_WITH_LF) {
      // The line ends with this LF, so the same transition also crosses its edge. A lookaround
      // there would read the next line as if it were more of this one.
      FallBackToJdk.unless(computeLookarounds(next, Alphabet.EDGE) == 0);
      return computeTransition(next, Alphabet.EDGE, 0);
    }
    return transitionTo(next, matched);
  }

  private int transitionTo(int[] key, boolean matched) {
    boolean idle = start.flagsIdle() && key.length == 2 && key[1] == nfa.entry();
    return Transition.of(
        key.length == 1 ? DEAD : stateOf(key),
        (matched ? Transition.MATCH : 0) | (idle ? Transition.IDLE : 0));
  }
}
