package org.filterchain.cli.diff;

import com.github.difflib.algorithm.Change;
import com.github.difflib.patch.DeltaType;
import com.github.difflib.patch.Patch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lines that differ between two texts, in near linear time. The shortest answer takes
 * time in the square of the changes, so it is sought only between lines that each side has once,
 * and only so far at a time. The library's own search has no such bound.
 */
public final class LineChanges {
  /** How many lines one search may add and remove. */
  private static final int REACH = 256;

  // The lines that both sides have, as numbers, and where each stands in its text.
  private final int[] old;
  private final int[] revised;
  private final int[] oldPlaces;
  private final int[] revisedPlaces;
  private final List<Change> changes = new ArrayList<>();
  private int oldDone;
  private int revisedDone;

  private LineChanges(int[] oldLines, int[] revisedLines, int kinds) {
    int[] inOld = counts(oldLines, kinds);
    int[] inRevised = counts(revisedLines, kinds);
    oldPlaces =
        IntStream.range(0, oldLines.length).filter(i -> inRevised[oldLines[i]] > 0).toArray();
    revisedPlaces =
        IntStream.range(0, revisedLines.length).filter(i -> inOld[revisedLines[i]] > 0).toArray();
    old = Arrays.stream(oldPlaces).map(i -> oldLines[i]).toArray();
    revised = Arrays.stream(revisedPlaces).map(i -> revisedLines[i]).toArray();
    int x = 0;
    int y = 0;
    for (Pair anchor : anchors(kind -> inOld[kind] == 1 && inRevised[kind] == 1, kinds)) {
      match(x, anchor.x(), y, anchor.y());
      keep(oldPlaces[anchor.x()], revisedPlaces[anchor.y()]);
      x = anchor.x() + 1;
      y = anchor.y() + 1;
    }
    match(x, old.length, y, revised.length);
    keep(oldLines.length, revisedLines.length);
  }

  /** Returns the lines of a text, each with its LF. */
  public static List<String> split(String text) {
    List<String> lines = new ArrayList<>();
    for (int at = 0; at < text.length(); ) {
      int feed = text.indexOf('\n', at);
      int end = feed < 0 ? text.length() : feed + 1;
      lines.add(text.substring(at, end));
      at = end;
    }
    return lines;
  }

  public static Patch<String> between(List<String> old, List<String> revised) {
    Map<String, Integer> kinds = new HashMap<>();
    ToIntFunction<String> kindOf = line -> kinds.computeIfAbsent(line, unused -> kinds.size());
    int[] oldLines = old.stream().mapToInt(kindOf).toArray();
    int[] revisedLines = revised.stream().mapToInt(kindOf).toArray();
    return Patch.generate(
        old, revised, new LineChanges(oldLines, revisedLines, kinds.size()).changes);
  }

  private static int[] counts(int[] lines, int kinds) {
    int[] counts = new int[kinds];
    for (int line : lines) {
      counts[line]++;
    }
    return counts;
  }

  /** A place in both sides. As the end of a path, {@code run} equal lines lead up to it. */
  private record Pair(int x, int y, int run, @Nullable Pair before) {
    Deque<Pair> path() {
      Deque<Pair> path = new ArrayDeque<>();
      for (Pair step = this; step != null; step = step.before) {
        path.push(step);
      }
      return path;
    }
  }

  /** Returns the longest row of unique lines that stand in the same order on both sides. */
  private Collection<Pair> anchors(IntPredicate unique, int kinds) {
    int[] place = new int[kinds];
    for (int y = 0; y < revised.length; y++) {
      place[revised[y]] = y;
    }
    List<Pair> piles = new ArrayList<>();
    for (int x = 0; x < old.length; x++) {
      if (unique.test(old[x])) {
        int y = place[old[x]];
        int pile =
            -Collections.binarySearch(
                    piles, new Pair(x, y, 0, null), Comparator.comparingInt(Pair::y))
                - 1;
        Pair top = new Pair(x, y, 0, pile == 0 ? null : piles.get(pile - 1));
        if (pile == piles.size()) {
          piles.add(top);
        } else {
          piles.set(pile, top);
        }
      }
    }
    return piles.isEmpty() ? List.of() : piles.get(piles.size() - 1).path();
  }

  private void match(int fromX, int toX, int fromY, int toY) {
    Pair at = new Pair(fromX, fromY, 0, null);
    while (at.x() < toX && at.y() < toY) {
      at = furthest(slide(at.x(), at.y(), toX, toY, null), toX, toY);
      for (Pair step : at.path()) {
        for (int back = step.run(); back > 0; back--) {
          keep(oldPlaces[step.x() - back], revisedPlaces[step.y() - back]);
        }
      }
    }
  }

  /** Myers's search. It returns the path to the end, or else the one that came nearest. */
  private Pair furthest(Pair start, int toX, int toY) {
    @Nullable Pair[] front = {start};
    Pair best = start;
    while (front.length <= REACH && (best.x() < toX || best.y() < toY)) {
      @Nullable Pair[] next = new Pair[front.length + 1];
      for (int i = 0; i < next.length; i++) {
        Pair reached =
            further(i > 0 ? front[i - 1] : null, i < front.length ? front[i] : null, toX, toY);
        next[i] = reached;
        best = reached != null && reached.x() + reached.y() > best.x() + best.y() ? reached : best;
      }
      front = next;
    }
    return best;
  }

  /** Steps onto a diagonal from either side, by removing a line or by adding one. */
  private @Nullable Pair further(@Nullable Pair removing, @Nullable Pair adding, int toX, int toY) {
    if (adding != null
        && adding.y() < toY
        && (removing == null || removing.x() == toX || removing.x() < adding.x())) {
      return slide(adding.x(), adding.y() + 1, toX, toY, adding);
    }
    return removing == null || removing.x() == toX
        ? null
        : slide(removing.x() + 1, removing.y(), toX, toY, removing);
  }

  private Pair slide(int x, int y, int toX, int toY, @Nullable Pair before) {
    int run = 0;
    while (x + run < toX && y + run < toY && old[x + run] == revised[y + run]) {
      run++;
    }
    return new Pair(x + run, y + run, run, before);
  }

  /** Takes the next line that both texts keep, and notes all since the last as a change. */
  private void keep(int oldLine, int revisedLine) {
    if (oldDone < oldLine || revisedDone < revisedLine) {
      changes.add(new Change(DeltaType.CHANGE, oldDone, oldLine, revisedDone, revisedLine));
    }
    oldDone = oldLine + 1;
    revisedDone = revisedLine + 1;
  }
}
