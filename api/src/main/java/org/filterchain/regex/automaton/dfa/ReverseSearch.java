package org.filterchain.regex.automaton.dfa;

import java.util.Arrays;
import org.filterchain.regex.automaton.syntax.FallBackToJdk;

/**
 * Finds the start and the groups of a match whose end is known. The start is the earliest offset
 * from which the pattern matches up to that end.
 */
public final class ReverseSearch {
  /** The longest match, in characters, for which trying each start is considered. */
  private static final int MAX_TRIAL_LENGTH = 400;

  private static final int INITIAL_TRACE = 256;
  private static final int MAX_RETAINED_TRACE = 1 << 16;

  private final DfaCache cache;
  private final ReverseDfa dfa;
  private final Alphabet alphabet;
  private final Haystack text;
  private final DfaStepper stepper;
  private final boolean hasAssertions;
  private final boolean isWordList;

  /** The row of the DFA's state at each distance from the match's end, for {@link #findGroups}. */
  private char[] trace = new char[INITIAL_TRACE];

  // The cursor of the current search, which scan and its hot loop both advance.
  private int position;
  private int matchStart;

  public ReverseSearch(DfaCache cache, Haystack text, DfaStepper stepper) {
    this.cache = cache;
    this.dfa = cache.reverse;
    this.alphabet = cache.alphabet;
    this.text = text;
    this.stepper = stepper;
    this.hasAssertions = !cache.nfa.assertions().isEmpty();
    this.isWordList = cache.hasLargeNfa() && cache.nfa.traits().maxLength() <= MAX_TRIAL_LENGTH;
  }

  /** Frees the memory that the groups of a very long match have needed. */
  public void trim() {
    if (trace.length > MAX_RETAINED_TRACE) {
      trace = new char[INITIAL_TRACE];
    }
  }

  /** Returns the start of the match that ends at {@code end}, and not before {@code earliest}. */
  public int findStart(int earliest, int end) {
    if (isWordList) {
      // A word list is a trie, which has one path forwards but one for each word backwards.
      // So it is cheaper to try the few offsets at which a short match can start.
      long maxLength = cache.nfa.traits().maxLength();
      int from = end;
      for (int length = 0; length < maxLength && from > earliest; length++) {
        from = text.previous(from);
      }
      int start = stepper.firstMatchStart(from, end);
      if (start >= 0) {
        return start;
      }
    }
    return scan(earliest, end, /* tracing= */ false);
  }

  /** Writes the start and end of each group of that match into its slots, or -1 for both. */
  public void findGroups(int earliest, int end, int[] slots) {
    int start = scan(earliest, end, /* tracing= */ true);
    Arrays.fill(slots, 2, slots.length, -1);
    int context = alphabet.context(alphabet.columnBefore(text, start));
    int instruction = cache.nfa.entry();
    for (int at = start; ; at = text.next(at)) {
      CaptureSteps.Step step = step(trace[end - at], instruction, context, at);
      for (int slot : step.saves()) {
        slots[slot] = at;
      }
      if (at == end) {
        break;
      }
      instruction = step.to();
      context = step.context();
    }
    slots[0] = start;
    slots[1] = end;
  }

  private CaptureSteps.Step step(int row, int instruction, int context, int at) {
    CaptureSteps steps = cache.captureSteps;
    CaptureSteps.Step step = steps.cached(row, instruction, context);
    if (step != null) {
      return step;
    }
    int needed = steps.lookaroundsNeeded(row, instruction, context);
    return steps.compute(row, instruction, context, needed, stepper.evaluate(needed, at));
  }

  /** Runs the reverse DFA from a match's end, and returns the match's start. */
  private int scan(int earliest, int end, boolean tracing) {
    int state = dfa.startState(hasAssertions ? alphabet.columnAt(text, end) : Alphabet.EDGE);
    position = end;
    matchStart = -1;
    while (true) {
      if (position <= text.endWithoutFinalLf()) {
        int limit = tracing ? Math.max(earliest, end - trace.length) : earliest;
        state = followKnownTransitions(state, limit, tracing ? end : -1);
      }
      int at = position;
      if (tracing) {
        if (end - at >= trace.length) {
          trace = Arrays.copyOf(trace, (int) Math.min(2L * trace.length, end - earliest + 1L));
        }
        trace[end - at] = (char) (state >> alphabet.columnBits());
      }
      int column = Alphabet.EDGE;
      if (at > text.start()) {
        position = text.previous(at);
        column = alphabet.columnAt(text, position);
      }
      int transition = stepper.transition(dfa, state, column, at);
      FallBackToJdk.unless(!tracing || dfa.stateCount() <= Character.MAX_VALUE);
      state = Transition.target(transition);
      if (Transition.hasFlag(transition, Transition.MATCH)) {
        matchStart = at;
      }
      if (at <= earliest || state == LazyDfa.DEAD) {
        return matchStart;
      }
    }
  }

  /**
   * The hot loop. It moves the cursor back over ASCII, until a transition is unknown or dead, and
   * returns the state there.
   *
   * @param traceOrigin the offset that index 0 of the trace stands for; -1 to record no trace
   */
  private int followKnownTransitions(int startState, int limit, int traceOrigin) {
    int[] table = dfa.table;
    byte[] bytes = text.bytes();
    char[] columns = alphabet.lowColumns;
    int columnBits = alphabet.columnBits();
    int state = startState;
    int at = position;
    for (; at > limit && bytes[at - 1] >= 0; at--) {
      if (traceOrigin >= 0) {
        trace[traceOrigin - at] = (char) (state >> columnBits);
      }
      int transition = table[state + columns[bytes[at - 1]]];
      if (transition <= 0) {
        if (!Transition.matchesAndContinues(transition)) {
          break;
        }
        matchStart = at;
        transition = Transition.target(transition);
      }
      state = transition;
    }
    position = at;
    return state;
  }
}
