package org.filterchain.regex.automaton.dfa;

import java.util.Arrays;
import org.filterchain.regex.automaton.nfa.Nfa;
import org.jspecify.annotations.Nullable;

/**
 * Computes and caches the steps of the one NFA path that a match takes, which is the path that sets
 * its groups. At each position, the {@link ReverseDfa}'s state says which instructions can still
 * complete the match. The path takes the first of those in order of priority, so it never has to
 * backtrack. States are given by their row numbers here.
 */
final class CaptureSteps {
  /** Each state has a direct-mapped cache of this size, indexed by instruction. */
  private static final int STEPS_PER_STATE = 64;

  /** Matches no context, so that a step which depends on a lookaround is never reused. */
  private static final int NOT_REUSABLE = -1;

  /**
   * The path over one character.
   *
   * @param from the instruction that consumed the previous character
   * @param contextBefore the {@link AssertionContext} of the previous character
   * @param saves the capture slots that are set before this character
   * @param to the instruction that consumes this character, or MATCH
   * @param context the context of this character
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Step(int from, int contextBefore, int[] saves, int to, int context) {}

  private final Nfa nfa;
  private final ReverseDfa dfa;
  private final EpsilonClosures closures;
  private final MemoryBudget budget;
  private Step[][] cache = new Step[16][];

  CaptureSteps(Nfa nfa, ReverseDfa dfa, EpsilonClosures closures, MemoryBudget budget) {
    this.nfa = nfa;
    this.dfa = dfa;
    this.closures = closures;
    this.budget = budget;
  }

  @Nullable Step cached(int row, int from, int contextBefore) {
    Step[] steps = row < cache.length ? cache[row] : null;
    Step step = steps == null ? null : steps[from % STEPS_PER_STATE];
    return step != null && step.contextBefore() == contextBefore && step.from() == from
        ? step
        : null;
  }

  /** Returns the set of lookarounds that must be evaluated before a step can be computed. */
  int lookaroundsNeeded(int row, int from, int contextBefore) {
    int[] key = dfa.keyOfRow(row);
    int satisfied = AssertionContext.satisfiedBetween(nfa, contextBefore, key[0]);
    return closures.lookaroundsGuarding(from, satisfied, target -> ReverseDfa.isLive(key, target));
  }

  /**
   * Computes a step.
   *
   * @param needed the result of {@link #lookaroundsNeeded}
   * @param outcome those of them that hold at the position
   */
  Step compute(int row, int from, int contextBefore, int needed, int outcome) {
    int[] key = dfa.keyOfRow(row);
    int satisfied = AssertionContext.satisfiedBetween(nfa, contextBefore, key[0]) | outcome;
    EpsilonClosures.Closure closure = closures.after(from, satisfied);
    int best = ReverseDfa.indexOfFirstLive(key, closure.targets());
    if (row >= cache.length) {
      cache = Arrays.copyOf(cache, 2 * row);
    }
    if (cache[row] == null) {
      budget.spend(8 * STEPS_PER_STATE);
      cache[row] = new Step[STEPS_PER_STATE];
    }
    Step step =
        new Step(
            from,
            needed == 0 ? contextBefore : NOT_REUSABLE,
            closure.saves()[best],
            closure.targets()[best],
            key[0]);
    cache[row][from % STEPS_PER_STATE] = step;
    return step;
  }

  void clear() {
    cache = new Step[16][];
  }
}
