package org.filterchain.engine.automaton;

/**
 * The states that go back from the end of a match to its start. A key is the sight of the character
 * after, and then, as bits, the instructions from which the rest of the match can be taken.
 */
final class BackwardStates extends StateTable {
  BackwardStates(Machine machine) {
    super(machine);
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
  static int best(Successors.Ways ways, int[] key) {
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
