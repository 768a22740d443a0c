package org.filterchain.cli;

import com.github.difflib.DiffUtils;
import com.github.difflib.algorithm.Change;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.DeltaType;
import com.github.difflib.patch.Patch;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the lines that differ between two texts. */
final class LineChanges {
  private LineChanges() {}

  /** Returns the lines of a text, each with its LF. */
  static List<String> split(String text) {
    List<String> lines = new ArrayList<>();
    for (int at = 0; at < text.length(); ) {
      int feed = text.indexOf('\n', at);
      int end = feed < 0 ? text.length() : feed + 1;
      lines.add(text.substring(at, end));
      at = end;
    }
    return lines;
  }

  /**
   * Returns the changes. The search takes time in the square of their number, and a filter often
   * changes every line; so it is shown only the lines that both sides have, as in GNU diff.
   */
  static Patch<String> between(List<String> old, List<String> revised) {
    List<Integer> oldShared = shared(old, revised);
    List<Integer> revisedShared = shared(revised, old);
    Patch<String> reduced =
        DiffUtils.diff(
            oldShared.stream().map(old::get).toList(),
            revisedShared.stream().map(revised::get).toList(),
            new MyersDiffWithLinearSpace<>(),
            null,
            true);
    List<Change> changes = new ArrayList<>();
    int oldAt = 0;
    int revisedAt = 0;
    for (AbstractDelta<String> delta : reduced.getDeltas()) {
      for (int i = 0; delta.getType() == DeltaType.EQUAL && i < delta.getSource().size(); i++) {
        int oldSame = oldShared.get(delta.getSource().getPosition() + i);
        int revisedSame = revisedShared.get(delta.getTarget().getPosition() + i);
        add(changes, oldAt, oldSame, revisedAt, revisedSame);
        oldAt = oldSame + 1;
        revisedAt = revisedSame + 1;
      }
    }
    add(changes, oldAt, old.size(), revisedAt, revised.size());
    return Patch.generate(old, revised, changes);
  }

  private static List<Integer> shared(List<String> lines, List<String> others) {
    Set<String> known = new HashSet<>(others);
    return IntStream.range(0, lines.size())
        .filter(index -> known.contains(lines.get(index)))
        .boxed()
        .toList();
  }

  private static void add(
      List<Change> changes, int oldFrom, int oldTo, int revisedFrom, int revisedTo) {
    if (oldFrom < oldTo || revisedFrom < revisedTo) {
      changes.add(new Change(DeltaType.CHANGE, oldFrom, oldTo, revisedFrom, revisedTo));
    }
  }
}
