package org.filterchain.regex.automaton;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The states that go back from the end of a match to its start. A key is the sight of the character
 * after, and then, in order, the instructions from which the rest of the match can be taken.
 */
final class BackwardStates extends StateTable {
  private static final int CHOICES_PER_STATE = 64;

  /**
   * For each state's number, and by a hash of the instruction: the latest way that was chosen
   * there.
   */
  private Choice[][] choices = new Choice[16][];

  private @Nullable Predecessors predecessors;

  /**
   * The way that a match takes from an instruction.
   *
   * @param before the sight of the character before, for which this holds; -1 if it took a probe
   * @param after the sight of the character that it takes
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Choice(int instruction, int before, int after, int target, int[] saves) {}

  BackwardStates(Machine machine) {
    super(machine);
  }

  /** Returns the first way from an instruction on which a state's match can be finished. */
  Choice choice(int number, int instruction, int before, int at) {
    Choice[] row = number < choices.length ? choices[number] : null;
    Choice known = row == null ? null : row[instruction % CHOICES_PER_STATE];
    return known != null && known.before() == before && known.instruction() == instruction
        ? known
        : choose(number, instruction, before, at);
  }

  private Choice choose(int number, int instruction, int before, int at) {
    int[] key = key(number);
    int holding = alphabet.holding(before, key[0]);
    int questions = successors.questions(instruction, holding, target -> has(key, target));
    Successors.Ways ways =
        successors.after(instruction, holding | machine.prober.answers(questions, at));
    int best = best(ways, key);
    choices = number < choices.length ? choices : Arrays.copyOf(choices, 2 * number);
    if (choices[number] == null) {
      budget.spend(8 * CHOICES_PER_STATE);
      choices[number] = new Choice[CHOICES_PER_STATE];
    }
    Choice choice =
        new Choice(
            instruction,
            questions == 0 ? before : -1,
            key[0],
            ways.targets()[best],
            ways.saves()[best]);
    choices[number][instruction % CHOICES_PER_STATE] = choice;
    return choice;
  }

  @Override
  void clear() {
    super.clear();
    choices = new Choice[16][];
  }

  @Override
  int[] firstKey(int column) {
    return new int[] {alphabet.sight(column), Program.MATCH};
  }

  private IntStream takers(int[] key, int column) {
    predecessors = predecessors != null ? predecessors : new Predecessors(program);
    return predecessors
        .of(key)
        .filter(
            instruction -> program.isSearched(instruction) && alphabet.takes(instruction, column));
  }

  @Override
  int questions(int[] key, int column) {
    int holding = alphabet.holding(alphabet.sight(column), key[0]);
    return IntStream.concat(takers(key, column), IntStream.of(program.start))
        .map(instruction -> successors.questions(instruction, holding, target -> has(key, target)))
        .reduce(0, (one, other) -> one | other);
  }

  @Override
  int step(int[] key, int column, int answers) {
    int holding = alphabet.holding(alphabet.sight(column), key[0]) | answers;
    int[] next =
        IntStream.concat(
                IntStream.of(0),
                takers(key, column).filter(instruction -> leadsOn(instruction, holding, key)))
            .toArray();
    next[0] = alphabet.sight(column);
    Arrays.sort(next, 1, next.length);
    return encode(
        next.length > 1 ? state(next) : 0, leadsOn(program.start, holding, key) ? MATCHED : 0);
  }

  private boolean leadsOn(int instruction, int holding, int[] key) {
    return best(successors.after(instruction, holding), key) >= 0;
  }

  /** Returns the index of the first way from which a state's match can be finished, or -1. */
  private static int best(Successors.Ways ways, int[] key) {
    int[] targets = ways.targets();
    for (int i = 0; i < targets.length; i++) {
      if (has(key, targets[i])) {
        return i;
      }
    }
    return -1;
  }

  private static boolean has(int[] key, int instruction) {
    return Arrays.binarySearch(key, 1, key.length, instruction) >= 0;
  }
}
