package org.filterchain.regex.automaton.dfa;

import org.filterchain.regex.automaton.prefilter.Prefilter;
import org.filterchain.regex.automaton.syntax.FallBackToJdk;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the leftmost match ends. With a prefilter it alternates: the prefilter skips to a
 * candidate, and the DFA runs until it has a match, or has passed the candidate and is idle again.
 */
public final class ForwardSearch {
  private static final int NO_MATCH = -1;
  private static final int IDLE = -2;

  private final DfaCache cache;
  private final Alphabet alphabet;
  private final Haystack text;
  private final DfaStepper stepper;

  // The cursor of the current search, which scan and its hot loop both advance.
  private int position;
  private int matchEnd;

  public ForwardSearch(DfaCache cache, Haystack text, DfaStepper stepper) {
    this.cache = cache;
    this.alphabet = cache.alphabet;
    this.text = text;
    this.stepper = stepper;
  }

  /**
   * Returns whether there is a match at or after an offset.
   *
   * @param stopEarly whether to stop at the first offset at which any match could end
   * @param range receives an offset before which no match starts, and then the match's end. If this
   *     throws {@link FallBackToJdk}, the second is the offset at which the search gave up
   */
  public boolean find(int from, @Nullable Prefilter prefilter, boolean stopEarly, int[] range) {
    LeftmostFirstDfa dfa = prefilter == null ? cache.forward : cache.forwardWithIdleFlags;
    position = from;
    try {
      while (position <= text.end()) {
        int candidate = position;
        if (prefilter != null) {
          candidate = prefilter.nextCandidate(text.bytes(), text.start(), position, text.end());
          position = prefilter.earliestStart(text.bytes(), position, candidate, text.end());
        }
        range[0] = position;
        int end = scan(dfa, candidate, stopEarly);
        if (end == NO_MATCH) {
          return false;
        }
        if (end != IDLE) {
          if (!text.isInsideCrLf(end)) {
            range[1] = end;
            return true;
          }
          position = end + 1;
        }
      }
      return false;
    } catch (FallBackToJdk e) {
      range[1] = position;
      throw e;
    }
  }

  /** Runs the DFA from the cursor. Returns a match's end, {@link #NO_MATCH} or {@link #IDLE}. */
  private int scan(LeftmostFirstDfa dfa, int candidate, boolean stopEarly) {
    // An earlier search may have left no room even for a start state.
    cache.makeRoom(dfa, LazyDfa.DEAD);
    int state = dfa.startState(alphabet.columnBefore(text, position));
    matchEnd = NO_MATCH;
    while (true) {
      int from = position;
      state = followKnownTransitions(dfa.table, state, stopEarly);
      int at = position;
      cache.countBytes(at - from + 1);
      state = cache.makeRoom(dfa, state);
      if (text.isAfterLastLine(at)) {
        return matchEnd;
      }
      int transition = stepper.transition(dfa, state, alphabet.columnAt(text, at), at);
      state = Transition.target(transition);
      if (Transition.hasFlag(transition, Transition.MATCH)) {
        matchEnd = at;
      }
      if (at == text.end() || state == LazyDfa.DEAD || (stopEarly && matchEnd >= 0)) {
        return matchEnd;
      }
      position = text.next(at);
      if (Transition.hasFlag(transition, Transition.IDLE) && at >= candidate) {
        return IDLE;
      }
    }
  }

  /**
   * The hot loop. It advances the cursor over characters of one or two bytes, until a transition is
   * unknown or could end the scan, and returns the state there. It makes no call that the JIT
   * compiler would not inline.
   */
  private int followKnownTransitions(int[] table, int startState, boolean stopEarly) {
    byte[] bytes = text.bytes();
    char[] columns = alphabet.lowColumns;
    int limit = text.endWithoutFinalLf();
    int state = startState;
    int at = position;
    while (at < limit) {
      int character = bytes[at];
      int next = at + 1;
      if (character < 0) {
        if (character < (byte) 0xC2
            || character > (byte) 0xDF
            || next == limit
            || bytes[next] > (byte) 0xBF) {
          break;
        }
        character = (character & 0x1F) << 6 | (bytes[next++] & 0x3F);
      }
      int transition = table[state + columns[character]];
      if (transition <= 0) {
        if (stopEarly || !Transition.matchesAndContinues(transition)) {
          break;
        }
        matchEnd = at;
        transition = Transition.target(transition);
      }
      state = transition;
      at = next;
    }
    position = at;
    return state;
  }
}
