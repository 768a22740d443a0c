package org.filterchain.regex.automaton;

import java.util.Arrays;

/**
 * The states that go back from the end of a match to its start. A key is the sight of the character
 * after, and then, as bits, the instructions from which the rest of the match can be taken.
 */
final class BackwardStates extends StateTable {
  /** For each state's number, and each instruction: the latest way that was chosen there. */
  private Choice[][] choices = new Choice[16][];

  /**
   * The way that a match takes from an instruction.
   *
   * @param before the sight of the character before, for which this holds
   * @param after the sight of the character that it takes
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Choice(int before, int after, int target, int[] saves) {}

  BackwardStates(Machine machine) {
    super(machine);
  }

  /** Returns the first way from an instruction on which a state's match can be finished. */
  Choice choice(int number, int instruction, int before) {
    Choice[] row = number < choices.length ? choices[number] : null;
    Choice known = row == null ? null : row[instruction];
    return known != null && known.before() == before ? known : choose(number, instruction, before);
  }

  private Choice choose(int number, int instruction, int before) {
    int[] key = key(number);
    Successors.Ways ways = successors.after(instruction, alphabet.holding(before, key[0]));
    int best = best(ways, key);
    choices = number < choices.length ? choices : Arrays.copyOf(choices, 2 * number);
    if (choices[number] == null) {
      budget.spend(16 + 4L * program.instructions.size());
      choices[number] = new Choice[program.instructions.size()];
    }
    budget.spend(choices[number][instruction] == null ? 32 : 0);
    choices[number][instruction] =
        new Choice(before, key[0], ways.targets()[best], ways.saves()[best]);
    return choices[number][instruction];
  }

  @Override
  int[] firstKey(int column) {
    int[] key = emptyKey(column);
    add(key, Program.MATCH);
    return key;
  }

  @Override
  int step(int[] key, int column) {
    int holding = alphabet.holding(alphabet.sight(column), key[0]);
    int[] next = emptyKey(column);
    boolean any = false;
    for (int instruction = 0; instruction < program.instructions.size(); instruction++) {
      if (alphabet.takes(instruction, column)
          && best(successors.after(instruction, holding), key) >= 0) {
        add(next, instruction);
        any = true;
      }
    }
    return encode(
        any ? state(next) : 0,
        best(successors.after(program.start, holding), key) >= 0 ? MATCHED : 0);
  }

  /** Returns the index of the first way from which a state's match can be finished, or -1. */
  private static int best(Successors.Ways ways, int[] key) {
    int[] targets = ways.targets();
    for (int i = 0; i < targets.length; i++) {
      if ((key[1 + (targets[i] >> 5)] >> targets[i] & 1) != 0) {
        return i;
      }
    }
    return -1;
  }

  private int[] emptyKey(int column) {
    int[] key = new int[2 + (program.instructions.size() >> 5)];
    key[0] = alphabet.sight(column);
    return key;
  }

  private static void add(int[] key, int instruction) {
    key[1 + (instruction >> 5)] |= 1 << instruction;
  }
}
