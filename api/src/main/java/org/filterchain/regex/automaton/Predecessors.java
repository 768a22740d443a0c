package org.filterchain.regex.automaton;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A program's graph with its edges turned round. */
final class Predecessors {
  private final Program program;

  /**
   * Linked lists of edges. Edge 2i is the way to {@code next} of instruction i, and 2i+1 its other.
   */
  private final int[] firstInto;

  private final int[] nextInto;

  private final int[] seenIn;
  private int pass;

  Predecessors(Program program) {
    this.program = program;
    this.firstInto = new int[program.instructions.size()];
    this.nextInto = new int[2 * firstInto.length];
    this.seenIn = new int[firstInto.length];
    for (int at = 1; at < firstInto.length; at++) {
      Program.Instruction step = program.instructions.get(at);
      link(2 * at, step.next());
      if (step.hasOther()) {
        link(2 * at + 1, step.other());
      }
    }
  }

  private void link(int edge, int target) {
    nextInto[edge] = firstInto[target];
    firstInto[target] = edge;
  }

  /** Returns the instructions that take a character and may then lead to some of a key's. */
  IntStream of(int[] key) {
    IntStream.Builder found = IntStream.builder();
    pass++;
    int[] open = Arrays.copyOfRange(key, 1, key.length);
    for (int count = open.length; count > 0; ) {
      for (int edge = firstInto[open[--count]]; edge != 0; edge = nextInto[edge]) {
        int from = edge >> 1;
        if (program.instructions.get(from).op() == Program.Op.TAKE) {
          found.add(from);
        } else if (seenIn[from] != pass) {
          seenIn[from] = pass;
          open = count < open.length ? open : Arrays.copyOf(open, 2 * count);
          open[count++] = from;
        }
      }
    }
    return found.build();
  }
}
