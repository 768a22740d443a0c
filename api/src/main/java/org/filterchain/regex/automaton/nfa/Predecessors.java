package org.filterchain.regex.automaton.nfa;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The edges of an NFA, reversed. Not thread-safe. */
public final class Predecessors {
  private final Nfa nfa;

  // The edges into each instruction form a linked list, which 0 ends. Edge 2i is the "next" of
  // instruction i, and edge 2i + 1 is its "alternative".
  private final int[] firstEdgeInto;
  private final int[] nextEdge;

  /** The number of the traversal that last visited each instruction, so none has to clear this. */
  private final int[] visitedIn;

  private int traversal;

  public Predecessors(Nfa nfa) {
    this.nfa = nfa;
    this.firstEdgeInto = new int[nfa.size()];
    this.nextEdge = new int[2 * nfa.size()];
    this.visitedIn = new int[nfa.size()];
    for (int index = 1; index < nfa.size(); index++) {
      Nfa.Instruction instruction = nfa.instruction(index);
      link(2 * index, instruction.next());
      if (instruction.hasAlternative()) {
        link(2 * index + 1, instruction.alternative());
      }
    }
  }

  private void link(int edge, int target) {
    nextEdge[edge] = firstEdgeInto[target];
    firstEdgeInto[target] = edge;
  }

  /**
   * Returns the CHAR instructions from which epsilon edges lead to any of some targets, whether or
   * not the assertions on the way hold.
   *
   * @param targets is overwritten, as it serves as the stack
   */
  public IntStream charInstructionsBefore(int[] targets) {
    IntStream.Builder found = IntStream.builder();
    traversal++;
    int[] stack = targets;
    for (int size = stack.length; size > 0; ) {
      for (int edge = firstEdgeInto[stack[--size]]; edge != 0; edge = nextEdge[edge]) {
        int source = edge >> 1;
        if (nfa.instruction(source).op() == Nfa.Op.CHAR) {
          found.add(source);
        } else if (visitedIn[source] != traversal) {
          visitedIn[source] = traversal;
          if (size == stack.length) {
            stack = Arrays.copyOf(stack, 2 * size);
          }
          stack[size++] = source;
        }
      }
    }
    return found.build();
  }
}
