package org.filterchain.regex.automaton.dfa;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.filterchain.regex.automaton.syntax.FallBackToJdk;
import org.jspecify.annotations.Nullable;

/**
 * A DFA that is built by subset construction, one transition at a time, as searches ask for them.
 * It never sees the text.
 *
 * <p>A state is identified by its <i>key</i>: the {@link AssertionContext} of the character last
 * read, followed by a set of NFA instructions. A search holds a state as the offset of its row in
 * {@link #table}, so that a step is one addition and one load.
 */
abstract class LazyDfa {
  /** The state from which no match can be reached. */
  static final int DEAD = 0;

  /** The {@link Transition} at each state plus column. Adding a state may replace the array. */
  int[] table;

  private final Alphabet alphabet;
  private final MemoryBudget budget;
  private final int columnBits;
  private final List<int[]> keys = new ArrayList<>(List.of(new int[0]));
  private final Map<IntBuffer, Integer> statesByKey = new HashMap<>();

  /** By the column of the character behind the search's start; 0 if it is not known yet. */
  private final int[] startStates;

  /** Parallel to the table, for the cells that stay unknown because they depend on lookarounds. */
  private @Nullable Conditional[] conditionals = {};

  /** A transition that depends on the outcome of some lookarounds at the current position. */
  private static final class Conditional {
    final int lookarounds;

    /** Pairs of an outcome and its transition. There are seldom more than two. */
    int[] known = {};

    Conditional(int lookarounds) {
      this.lookarounds = lookarounds;
    }
  }

  LazyDfa(Alphabet alphabet, MemoryBudget budget) {
    this.alphabet = alphabet;
    this.budget = budget;
    this.columnBits = alphabet.columnBits();
    this.table = new int[2 << columnBits];
    this.startStates = new int[1 << columnBits];
  }

  /** Returns the instruction that a start state consists of. */
  abstract int startInstruction();

  /** Returns the set of lookarounds on which the transition from a key depends. */
  abstract int computeLookarounds(int[] key, int column);

  /** Returns the transition from a key, given the set of those lookarounds that hold. */
  abstract int computeTransition(int[] key, int column, int outcome);

  /** Returns the state in which a search starts, by the column of the character behind it. */
  final int startState(int column) {
    if (startStates[column] == 0) {
      FallBackToJdk.unless(column != Alphabet.NEEDS_JDK);
      startStates[column] = stateOf(new int[] {alphabet.context(column), startInstruction()});
    }
    return startStates[column];
  }

  /**
   * Returns the set of lookarounds that must be evaluated before an unknown cell can be {@linkplain
   * #resolve resolved}. It is usually empty.
   */
  final int lookaroundsNeeded(int state, int column) {
    FallBackToJdk.unless(column != Alphabet.NEEDS_JDK);
    Conditional conditional = conditionalAt(state + column);
    if (conditional != null) {
      return conditional.lookarounds;
    }
    int lookarounds = computeLookarounds(keyOf(state), column);
    if (lookarounds != 0) {
      budget.spend(64 + 4L * (table.length - conditionals.length));
      if (conditionals.length < table.length) {
        conditionals = Arrays.copyOf(conditionals, table.length);
      }
      conditionals[state + column] = new Conditional(lookarounds);
    }
    return lookarounds;
  }

  /**
   * Returns the transition of an unknown cell, and remembers it.
   *
   * @param outcome those of the {@link #lookaroundsNeeded} that hold at the position
   */
  final int resolve(int state, int column, int outcome) {
    Conditional conditional = conditionalAt(state + column);
    if (conditional == null) {
      int transition = computeTransition(keyOf(state), column, 0);
      table[state + column] = transition;
      return transition;
    }
    int[] known = conditional.known;
    for (int i = 0; i < known.length; i += 2) {
      if (known[i] == outcome) {
        return known[i + 1];
      }
    }
    int transition = computeTransition(keyOf(state), column, outcome);
    budget.spend(200);
    conditional.known = Arrays.copyOf(known, known.length + 2);
    conditional.known[known.length] = outcome;
    conditional.known[known.length + 1] = transition;
    return transition;
  }

  private @Nullable Conditional conditionalAt(int cell) {
    return cell < conditionals.length ? conditionals[cell] : null;
  }

  final int[] keyOf(int state) {
    return keyOfRow(state >> columnBits);
  }

  final int[] keyOfRow(int row) {
    return keys.get(row);
  }

  /** Returns the state with a key, and adds it if it is new. */
  final int stateOf(int[] key) {
    Integer known = statesByKey.get(IntBuffer.wrap(key));
    if (known != null) {
      return known;
    }
    int state = keys.size() << columnBits;
    boolean full = state == table.length;
    budget.spend(130 + 4L * key.length + (full ? 4L * state : 0));
    if (full) {
      table = Arrays.copyOf(table, 2 * state);
    }
    keys.add(key);
    statesByKey.put(IntBuffer.wrap(key), state);
    return state;
  }

  final int stateCount() {
    return keys.size();
  }

  /** Forgets all states. */
  final void clear() {
    table = new int[2 << columnBits];
    keys.subList(1, keys.size()).clear();
    statesByKey.clear();
    conditionals = new Conditional[0];
    Arrays.fill(startStates, 0);
  }
}
