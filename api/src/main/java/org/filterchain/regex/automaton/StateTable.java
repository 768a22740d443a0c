package org.filterchain.regex.automaton;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The states of a deterministic automaton, made as the text asks for them. A state is known by the
 * index of its row, and row 0 is the state from which no match can come.
 */
abstract class StateTable {
  /** In an entry: a match ends, or going backwards starts, at the place before this step. */
  static final int MATCHED = 1;

  /** In an entry: no match is under way after this step. */
  static final int IDLE = 2;

  static final int FLAG_BITS = 2;

  /**
   * For each state and column: 0 if that is not known yet, or the next state; or, if that is row 0
   * or has flags, the complement of both together. So the usual step costs one comparison.
   */
  int[] entries;

  final Program program;
  final Alphabet alphabet;
  final Successors successors;
  final int widthBits;
  final Budget budget;
  private final List<int[]> keys = new ArrayList<>(List.of(new int[0]));
  private final Map<IntBuffer, Integer> states = new HashMap<>();

  /** The state in which a search starts next to each column; 0 if that is not known yet. */
  private final int[] firsts;

  StateTable(Machine machine) {
    this.program = machine.program;
    this.alphabet = machine.alphabet;
    this.successors = machine.successors;
    this.widthBits = machine.widthBits;
    this.budget = machine.budget;
    this.entries = new int[8 << widthBits];
    this.firsts = new int[1 << widthBits];
  }

  /** Returns the key of the state in which a search starts, next to a column. */
  abstract int[] firstKey(int column);

  /** Returns the entry for a step from a state with some key. */
  abstract int step(int[] key, int column);

  final int first(int column) {
    if (firsts[column] == 0) {
      Unsupported.unless(column != Alphabet.UNDECIDED);
      firsts[column] = state(firstKey(column));
    }
    return firsts[column];
  }

  /** Returns an entry, which it works out if need be. That may replace {@link #entries}. */
  final int entry(int state, int column) {
    if (entries[state + column] == 0) {
      Unsupported.unless(column != Alphabet.UNDECIDED);
      int entry = step(key(state >> widthBits), column);
      entries[state + column] = entry;
    }
    return entries[state + column];
  }

  final int[] key(int number) {
    return keys.get(number);
  }

  static int encode(int state, int flags) {
    return state > 0 && flags == 0 ? state : ~(state << FLAG_BITS | flags);
  }

  /**
   * Returns whether an entry that is not positive has a state, and no flag but {@link #MATCHED}.
   */
  static boolean matchesAndGoesOn(int entry) {
    return (~entry & (MATCHED | IDLE)) == MATCHED && ~entry > MATCHED;
  }

  final int state(int[] key) {
    Integer known = states.get(IntBuffer.wrap(key));
    if (known != null) {
      return known;
    }
    int state = keys.size() << widthBits;
    budget.spend(130 + 4L * key.length + (state == entries.length ? 4L * state : 0));
    entries = state == entries.length ? Arrays.copyOf(entries, 2 * state) : entries;
    keys.add(key);
    states.put(IntBuffer.wrap(key), state);
    return state;
  }
}
