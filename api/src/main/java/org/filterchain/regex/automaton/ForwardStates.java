package org.filterchain.regex.automaton;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The states that find where the first match ends. A key is the sight of the character before, and
 * then the instructions of all matches under way, best first. The program's start is the last of
 * them until a match is found: a new one may begin at each place, and is worse than any older.
 */
final class ForwardStates extends StateTable {
  private final Extent extent;
  private final boolean stopsWhenIdle;

  ForwardStates(Machine machine, Extent extent, boolean stopsWhenIdle) {
    super(machine);
    this.extent = extent;
    this.stopsWhenIdle = stopsWhenIdle;
  }

  @Override
  int[] firstKey(int column) {
    return new int[] {alphabet.sight(column), program.start};
  }

  @Override
  int step(int[] key, int column) {
    int holding = alphabet.holding(key[0], alphabet.sight(column));
    int[] next = new int[program.instructions.size() + 1];
    BitSet taken = new BitSet();
    int count = 1;
    boolean matched = false;
    for (int i = 1; i < key.length && !matched; i++) {
      for (int target : successors.after(key[i], holding).targets()) {
        // The ways that are worse than a match end here.
        matched |= target == Program.MATCH;
        if (!matched && !taken.get(target) && alphabet.takes(target, column)) {
          taken.set(target);
          next[count++] = target;
        }
      }
    }
    boolean searching = !matched && key[key.length - 1] == program.start;
    if (searching) {
      next[count++] = program.start;
    }
    next[0] = alphabet.sight(column);
    if (!matched && column == Alphabet.LAST_FEED && extent == Extent.LINE_WITH_FEED) {
      return step(Arrays.copyOf(next, count), Alphabet.EDGE);
    }
    return entryOf(Arrays.copyOf(next, count), matched);
  }

  private int entryOf(int[] key, boolean matched) {
    boolean idle = stopsWhenIdle && key.length == 2 && key[1] == program.start;
    return encode(key.length == 1 ? 0 : state(key), (matched ? MATCHED : 0) | (idle ? IDLE : 0));
  }
}
