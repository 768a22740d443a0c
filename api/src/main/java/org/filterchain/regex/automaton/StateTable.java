package org.filterchain.regex.automaton;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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

  /**
   * For a step that depends on probes, and so has no entry: which, and the entry for each answer.
   */
  private static final class Question {
    final int looks;

    /** Answers, each followed by its entry. There are seldom more than two. */
    int[] known = {};

    Question(int looks) {
      this.looks = looks;
    }
  }

  private @Nullable Question[] questions = {};
  final Machine machine;

  StateTable(Machine machine) {
    this.machine = machine;
    this.program = machine.program;
    this.alphabet = machine.alphabet;
    this.successors = machine.successors;
    this.widthBits = machine.widthBits;
    this.budget = machine.budget;
    this.entries = new int[2 << widthBits];
    this.firsts = new int[1 << widthBits];
  }

  /** Returns the key of the state in which a search starts, next to a column. */
  abstract int[] firstKey(int column);

  /** Returns the probed looks that a step depends on, as bits. */
  abstract int questions(int[] key, int column);

  /** Returns the entry for a step from a state with some key, where some of those hold. */
  abstract int step(int[] key, int column, int answers);

  /** Forgets all states. */
  void clear() {
    entries = new int[2 << widthBits];
    keys.subList(1, keys.size()).clear();
    states.clear();
    questions = new Question[0];
    Arrays.fill(firsts, 0);
  }

  final int size() {
    return keys.size();
  }

  final int first(int column) {
    if (firsts[column] == 0) {
      Unsupported.unless(column != Alphabet.UNDECIDED);
      firsts[column] = state(firstKey(column));
    }
    return firsts[column];
  }

  /**
   * Returns the entry of a step at an index, and works it out if need be. That may replace {@link
   * #entries}.
   */
  final int entry(int state, int column, int at) {
    int known = entries[state + column];
    return known != 0 ? known : learn(state, column, at);
  }

  private int learn(int state, int column, int at) {
    Unsupported.unless(column != Alphabet.UNDECIDED);
    Question question = state + column < questions.length ? questions[state + column] : null;
    if (question == null) {
      int[] key = key(state >> widthBits);
      int looks = program.probed == 0 ? 0 : questions(key, column);
      if (looks == 0) {
        int entry = step(key, column, 0);
        entries[state + column] = entry;
        return entry;
      }
      question = new Question(looks);
      budget.spend(64 + 4L * (entries.length - questions.length));
      questions =
          questions.length < entries.length ? Arrays.copyOf(questions, entries.length) : questions;
      questions[state + column] = question;
    }
    int answers = machine.prober.answers(question.looks, at);
    int index = 0;
    while (index < question.known.length && question.known[index] != answers) {
      index += 2;
    }
    if (index == question.known.length) {
      int entry = step(key(state >> widthBits), column, answers);
      budget.spend(200);
      question.known = Arrays.copyOf(question.known, index + 2);
      question.known[index] = answers;
      question.known[index + 1] = entry;
    }
    return question.known[index + 1];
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
