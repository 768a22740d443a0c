package org.filterchain.regex.automaton;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Answers the longer looks of a program, each at one place, by running the look's own automaton.
 */
final class Prober {
  /**
   * Probes may read a text this often. More is quadratic, and so left to the JDK and its time
   * limit.
   */
  private static final int READINGS = 64;

  private final Machine machine;
  private final Extent extent;
  private final @Nullable ForwardStates[] tables;
  private @Nullable ForwardStates anchored;
  private long allowance;

  Prober(Machine machine, Extent extent) {
    this.machine = machine;
    this.extent = extent;
    this.tables = new ForwardStates[machine.program.looks.size()];
  }

  void show(int length) {
    allowance = (long) READINGS * length + (1 << 20);
  }

  void clear() {
    Arrays.fill(tables, null);
    anchored = null;
  }

  /** Returns which of some looks hold at an index. Both are bits. */
  int answers(int looks, int at) {
    int holding = 0;
    for (int left = looks; left != 0; left &= left - 1) {
      int look = Integer.numberOfTrailingZeros(left);
      Program.Probe probe = requireNonNull(machine.program.probes[look]);
      ForwardStates states =
          tables[look] != null ? tables[look] : new ForwardStates(machine, extent, false, probe);
      tables[look] = states;
      Unsupported.unless(allowance > 0);
      holding |=
          (probe.behind() ? behind(states, at) : ahead(states, at)) != probe.negated()
              ? 1 << look
              : 0;
    }
    return holding;
  }

  /** Returns the first index in a range at which a match starts; -1 if that is too much work. */
  int firstStart(int from, int to) {
    ForwardStates states =
        anchored != null
            ? anchored
            : new ForwardStates(machine, extent, false, machine.program.anchored);
    anchored = states;
    long before = allowance;
    int at = from;
    while (at < to && before - allowance < 16L * (to - from) && !ahead(states, at)) {
      at = machine.after(at);
    }
    boolean found = before - allowance < 16L * (to - from) || from == to;
    allowance = before;
    return found ? at : -1;
  }

  private boolean ahead(ForwardStates states, int from) {
    int entry = states.first(machine.columnBefore(from));
    int at = from;
    for (; ; at = machine.after(at)) {
      long stop = machine.skim(states.entries, entry, at);
      at = (int) stop;
      entry = states.entry((int) (stop >> 32), machine.columnAt(at), at);
      if (entry < 0) {
        allowance -= at - from;
        return (~entry & StateTable.MATCHED) != 0;
      }
    }
  }

  private boolean behind(ForwardStates states, int from) {
    int entry = states.first(machine.columnAt(from));
    for (int at = from; ; at = machine.before(at)) {
      entry = states.entry(entry, machine.columnBefore(at), at);
      allowance--;
      if (entry < 0) {
        return (~entry & StateTable.MATCHED) != 0;
      }
    }
  }
}
