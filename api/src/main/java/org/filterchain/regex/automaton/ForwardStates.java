package org.filterchain.regex.automaton;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The states that find where the first match ends. A key is the sight of the character before, and
 * then the instructions of all matches under way, best first. The program's start is the last of
 * them until a match is found: a new one may begin at each place, and is worse than any older.
 *
 * <p>A probe has such states too. It begins just once, and for a look-behind reads backwards.
 */
final class ForwardStates extends StateTable {
  private final Extent extent;
  private final boolean stopsWhenIdle;
  private final int start;
  private final boolean reversed;

  ForwardStates(
      Machine machine, Extent extent, boolean stopsWhenIdle, Program.@Nullable Probe probe) {
    super(machine);
    this.extent = extent;
    this.stopsWhenIdle = stopsWhenIdle;
    this.start = probe == null ? program.start : probe.start();
    this.reversed = probe != null && probe.behind();
  }

  @Override
  int[] firstKey(int column) {
    return new int[] {alphabet.sight(column), start};
  }

  private int holding(int[] key, int column) {
    return reversed
        ? alphabet.holding(alphabet.sight(column), key[0])
        : alphabet.holding(key[0], alphabet.sight(column));
  }

  @Override
  int questions(int[] key, int column) {
    int questions = 0;
    for (int i = 1; i < key.length; i++) {
      questions |=
          successors.questions(
              key[i],
              holding(key, column),
              target -> target == Program.MATCH || alphabet.takes(target, column));
    }
    return questions;
  }

  @Override
  int step(int[] key, int column, int answers) {
    int holding = holding(key, column) | answers;
    Set<Integer> taken = new LinkedHashSet<>();
    boolean matched = false;
    for (int i = 1; i < key.length && !matched; i++) {
      for (int target : successors.targets(key[i], holding, column, alphabet)) {
        // The ways that are worse than a match end here.
        matched |= target == Program.MATCH;
        if (!matched && alphabet.takes(target, column)) {
          taken.add(target);
        }
      }
    }
    if (!matched && key[key.length - 1] == program.start) {
      taken.add(program.start);
    }
    int[] next = new int[taken.size() + 1];
    int count = 0;
    next[count++] = alphabet.sight(column);
    for (int instruction : taken) {
      next[count++] = instruction;
    }
    if (!matched && column == Alphabet.LAST_FEED && extent == Extent.LINE_WITH_FEED) {
      // A probe after the feed would take the next line for more of this one.
      Unsupported.unless(program.probed == 0 || questions(next, Alphabet.EDGE) == 0);
      return step(next, Alphabet.EDGE, 0);
    }
    return entryOf(next, matched);
  }

  private int entryOf(int[] key, boolean matched) {
    boolean idle = stopsWhenIdle && key.length == 2 && key[1] == program.start;
    return encode(key.length == 1 ? 0 : state(key), (matched ? MATCHED : 0) | (idle ? IDLE : 0));
  }
}
