package org.filterchain.regex.automaton.dfa;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.filterchain.regex.automaton.nfa.Nfa;
import org.filterchain.regex.automaton.nfa.Predecessors;
import org.jspecify.annotations.Nullable;

/**
 * The DFA that follows the NFA's edges backwards, from the end of a match. Its key is the sorted
 * set of <i>live</i> instructions: those from which the rest of the match can be completed.
 * Priorities play no part, because the end is already known.
 */
final class ReverseDfa extends LazyDfa {
  private final Nfa nfa;
  private final Alphabet alphabet;
  private final EpsilonClosures closures;

  /** Built on first use, since many searches only ask whether there is a match. */
  private @Nullable Predecessors predecessors;

  ReverseDfa(Nfa nfa, Alphabet alphabet, EpsilonClosures closures, MemoryBudget budget) {
    super(alphabet, budget);
    this.nfa = nfa;
    this.alphabet = alphabet;
    this.closures = closures;
  }

  @Override
  int startInstruction() {
    return Nfa.MATCH;
  }

  @Override
  int computeLookarounds(int[] key, int column) {
    if (nfa.lookaroundAssertions() == 0) {
      return 0;
    }
    int satisfied = AssertionContext.satisfiedBetween(nfa, alphabet.context(column), key[0]);
    return IntStream.concat(candidates(key, column), IntStream.of(nfa.entry()))
        .map(from -> closures.lookaroundsGuarding(from, satisfied, target -> isLive(key, target)))
        .reduce(0, (one, other) -> one | other);
  }

  @Override
  int computeTransition(int[] key, int column, int outcome) {
    int context = alphabet.context(column);
    int satisfied = AssertionContext.satisfiedBetween(nfa, context, key[0]) | outcome;
    int[] next =
        IntStream.concat(
                IntStream.of(context),
                candidates(key, column).filter(from -> leadsToLive(from, satisfied, key)))
            .toArray();
    Arrays.sort(next, 1, next.length);
    return Transition.of(
        next.length > 1 ? stateOf(next) : DEAD,
        leadsToLive(nfa.entry(), satisfied, key) ? Transition.MATCH : 0);
  }

  /**
   * Returns the instructions that consume a column and, if their assertions hold, are then live.
   */
  private IntStream candidates(int[] key, int column) {
    if (predecessors == null) {
      predecessors = new Predecessors(nfa);
    }
    return predecessors
        .charInstructionsBefore(Arrays.copyOfRange(key, 1, key.length))
        .filter(from -> nfa.isInMainPart(from) && alphabet.isConsumedBy(from, column));
  }

  private boolean leadsToLive(int instruction, int satisfied, int[] key) {
    return indexOfFirstLive(key, closures.after(instruction, satisfied).targets()) >= 0;
  }

  /** Returns the index of the first of some instructions that is live in a key, or -1. */
  static int indexOfFirstLive(int[] key, int[] instructions) {
    for (int i = 0; i < instructions.length; i++) {
      if (isLive(key, instructions[i])) {
        return i;
      }
    }
    return -1;
  }

  static boolean isLive(int[] key, int instruction) {
    return Arrays.binarySearch(key, 1, key.length, instruction) >= 0;
  }
}
