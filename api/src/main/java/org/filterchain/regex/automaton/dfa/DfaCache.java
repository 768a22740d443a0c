package org.filterchain.regex.automaton.dfa;

import java.util.Arrays;
import org.filterchain.regex.automaton.nfa.Nfa;
import org.filterchain.regex.automaton.syntax.FallBackToJdk;
import org.filterchain.regex.automaton.syntax.SearchUnit;
import org.jspecify.annotations.Nullable;

/**
 * All the DFAs of one pattern, with the states that searches have needed so far. When they exceed
 * their {@link MemoryBudget}, all are cleared. Not thread-safe.
 */
public final class DfaCache {
  private static final int INITIAL_COLUMN_BITS = 4;

  /** A cache that fills up after fewer bytes of text than this for each state is thrashing. */
  private static final int MIN_BYTES_PER_STATE = 8;

  /** An NFA of this many instructions is most likely a long list of words. */
  private static final int LARGE_NFA = 1000;

  final Nfa nfa;
  final Alphabet alphabet;
  final ReverseDfa reverse;
  final CaptureSteps captureSteps;

  /** The unanchored DFA for a search without a prefilter. */
  final LeftmostFirstDfa forward;

  /** The same for a search with one: it flags where the prefilter can take over again. */
  final LeftmostFirstDfa forwardWithIdleFlags;

  private final SearchUnit unit;
  private final MemoryBudget budget;
  private final EpsilonClosures closures;
  private final @Nullable LeftmostFirstDfa[] lookarounds;
  private @Nullable LeftmostFirstDfa anchored;
  private long bytesSinceClear;
  private boolean thrashing;

  /** Creates a cache with no states, and with columns for a few classes of characters. */
  public DfaCache(Nfa nfa, SearchUnit unit) {
    this(nfa, unit, INITIAL_COLUMN_BITS);
  }

  private DfaCache(Nfa nfa, SearchUnit unit, int columnBits) {
    this.nfa = nfa;
    this.unit = unit;
    this.budget = new MemoryBudget(nfa);
    this.alphabet = new Alphabet(nfa, unit, columnBits, budget);
    this.closures = new EpsilonClosures(nfa, alphabet, budget);
    this.forward = newDfa(nfa.entry(), /* readsBackwards= */ false, /* flagsIdle= */ false);
    this.forwardWithIdleFlags =
        newDfa(nfa.entry(), /* readsBackwards= */ false, /* flagsIdle= */ true);
    this.reverse = new ReverseDfa(nfa, alphabet, closures, budget);
    this.captureSteps = new CaptureSteps(nfa, reverse, closures, budget);
    this.lookarounds = new LeftmostFirstDfa[nfa.assertions().size()];
  }

  private LeftmostFirstDfa newDfa(int entry, boolean readsBackwards, boolean flagsIdle) {
    LeftmostFirstDfa.Start start = new LeftmostFirstDfa.Start(entry, readsBackwards, flagsIdle);
    return new LeftmostFirstDfa(nfa, alphabet, closures, budget, unit, start);
  }

  /** Returns an empty cache with twice as many columns. */
  public DfaCache wider() {
    return new DfaCache(nfa, unit, alphabet.columnBits() + 1);
  }

  /** Returns whether the pattern needs a new state so often that the JDK's engine is faster. */
  public boolean isThrashing() {
    return thrashing;
  }

  boolean hasLargeNfa() {
    return nfa.size() >= LARGE_NFA;
  }

  /** Returns the DFA that decides one of the NFA's lookaround assertions. */
  LeftmostFirstDfa lookaround(int assertion) {
    LeftmostFirstDfa dfa = lookarounds[assertion];
    if (dfa == null) {
      Nfa.Lookaround lookaround = nfa.lookaround(assertion);
      dfa = newDfa(lookaround.entry(), lookaround.behind(), /* flagsIdle= */ false);
      lookarounds[assertion] = dfa;
    }
    return dfa;
  }

  /** Returns the DFA that matches the whole pattern at one position only. */
  LeftmostFirstDfa anchored() {
    if (anchored == null) {
      anchored = newDfa(nfa.anchoredEntry(), /* readsBackwards= */ false, /* flagsIdle= */ false);
    }
    return anchored;
  }

  /** Counts text that a forward search has read, which shows whether the states pay off. */
  void countBytes(int count) {
    bytesSinceClear += count;
  }

  /**
   * Clears the cache if it is full, which invalidates every state but one.
   *
   * @param state the current state of a search in {@code dfa}
   * @return that same state, which may now have another number
   */
  int makeRoom(LeftmostFirstDfa dfa, int state) {
    // ReverseSearch records the rows of states as chars, and needs some to spare for one match.
    boolean full = budget.isExceeded() || reverse.stateCount() > Character.MAX_VALUE / 2;
    return full ? clearKeeping(dfa, state) : state;
  }

  private int clearKeeping(LeftmostFirstDfa dfa, int state) {
    long states =
        (long) forward.stateCount() + forwardWithIdleFlags.stateCount() + reverse.stateCount();
    // The JDK tries the words of a list one by one, so for a large NFA even thrashing is faster.
    thrashing = !hasLargeNfa() && bytesSinceClear < MIN_BYTES_PER_STATE * states;
    FallBackToJdk.unless(!thrashing);
    int[] key = dfa.keyOf(state);
    forward.clear();
    forwardWithIdleFlags.clear();
    reverse.clear();
    captureSteps.clear();
    Arrays.fill(lookarounds, null);
    anchored = null;
    closures.clear();
    budget.reset();
    bytesSinceClear = 0;
    return state == LazyDfa.DEAD ? LazyDfa.DEAD : dfa.stateOf(key);
  }
}
