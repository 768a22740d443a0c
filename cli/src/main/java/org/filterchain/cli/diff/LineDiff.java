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
 * Finds the lines that differ between two texts, in near-linear time. As in patience diff, lines
 * that occur once on each side serve as anchors. Between them Myers's algorithm runs, but only up
 * to a fixed edit distance at a time, since its time is quadratic in that. java-diff-utils has no
 * such bound.
 */
public final class LineDiff {
  /** How many lines one run of Myers's algorithm may add and remove. */
  private static final int MAX_EDITS = 256;

  // The ids of the lines that occur on both sides, and the index of each in its whole text.
  private final int[] old;
  private final int[] revised;
  private final int[] oldIndexes;
  private final int[] revisedIndexes;
  private final List<Change> changes = new ArrayList<>();
  private int oldDone;
  private int revisedDone;

  private LineDiff(int[] oldLines, int[] revisedLines, int idCount) {
    int[] inOld = counts(oldLines, idCount);
    int[] inRevised = counts(revisedLines, idCount);
    oldIndexes =
        IntStream.range(0, oldLines.length).filter(i -> inRevised[oldLines[i]] > 0).toArray();
    revisedIndexes =
        IntStream.range(0, revisedLines.length).filter(i -> inOld[revisedLines[i]] > 0).toArray();
    old = Arrays.stream(oldIndexes).map(i -> oldLines[i]).toArray();
    revised = Arrays.stream(revisedIndexes).map(i -> revisedLines[i]).toArray();
    int x = 0;
    int y = 0;
    for (Point anchor : anchors(id -> inOld[id] == 1 && inRevised[id] == 1, idCount)) {
      match(x, anchor.x(), y, anchor.y());
      keep(oldIndexes[anchor.x()], revisedIndexes[anchor.y()]);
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
    Map<String, Integer> ids = new HashMap<>();
    ToIntFunction<String> idOf = line -> ids.computeIfAbsent(line, unused -> ids.size());
    int[] oldLines = old.stream().mapToInt(idOf).toArray();
    int[] revisedLines = revised.stream().mapToInt(idOf).toArray();
    return Patch.generate(old, revised, new LineDiff(oldLines, revisedLines, ids.size()).changes);
  }

  private static int[] counts(int[] lines, int idCount) {
    int[] counts = new int[idCount];
    for (int line : lines) {
      counts[line]++;
    }
    return counts;
  }

  /**
   * A point of the edit graph, and the path to it, which ends in a snake of that many equal lines.
   */
  private record Point(int x, int y, int snake, @Nullable Point before) {
    Deque<Point> path() {
      Deque<Point> path = new ArrayDeque<>();
      for (Point step = this; step != null; step = step.before) {
        path.push(step);
      }
      return path;
    }
  }

  /** Returns the longest common subsequence of the unique lines, by patience sorting. */
  private Collection<Point> anchors(IntPredicate unique, int idCount) {
    int[] indexInRevised = new int[idCount];
    for (int y = 0; y < revised.length; y++) {
      indexInRevised[revised[y]] = y;
    }
    List<Point> piles = new ArrayList<>();
    for (int x = 0; x < old.length; x++) {
      if (unique.test(old[x])) {
        int y = indexInRevised[old[x]];
        int pile =
            -Collections.binarySearch(
                    piles, new Point(x, y, 0, null), Comparator.comparingInt(Point::y))
                - 1;
        Point top = new Point(x, y, 0, pile == 0 ? null : piles.get(pile - 1));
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
    Point at = new Point(fromX, fromY, 0, null);
    while (at.x() < toX && at.y() < toY) {
      at = furthestPath(followSnake(at.x(), at.y(), toX, toY, null), toX, toY);
      for (Point step : at.path()) {
        for (int back = step.snake(); back > 0; back--) {
          keep(oldIndexes[step.x() - back], revisedIndexes[step.y() - back]);
        }
      }
    }
  }

  /** Myers's search. It returns the path to the end, or else the one that came nearest. */
  private Point furthestPath(Point start, int toX, int toY) {
    @Nullable Point[] front = {start};
    Point best = start;
    while (front.length <= MAX_EDITS && (best.x() < toX || best.y() < toY)) {
      @Nullable Point[] next = new Point[front.length + 1];
      for (int i = 0; i < next.length; i++) {
        Point reached =
            stepOntoDiagonal(
                i > 0 ? front[i - 1] : null, i < front.length ? front[i] : null, toX, toY);
        next[i] = reached;
        if (reached != null && reached.x() + reached.y() > best.x() + best.y()) {
          best = reached;
        }
      }
      front = next;
    }
    return best;
  }

  /** Steps onto a diagonal from either side, by removing a line or by adding one. */
  private @Nullable Point stepOntoDiagonal(
      @Nullable Point removing, @Nullable Point adding, int toX, int toY) {
    if (adding != null
        && adding.y() < toY
        && (removing == null || removing.x() == toX || removing.x() < adding.x())) {
      return followSnake(adding.x(), adding.y() + 1, toX, toY, adding);
    }
    return removing == null || removing.x() == toX
        ? null
        : followSnake(removing.x() + 1, removing.y(), toX, toY, removing);
  }

  private Point followSnake(int x, int y, int toX, int toY, @Nullable Point before) {
    int snake = 0;
    while (x + snake < toX && y + snake < toY && old[x + snake] == revised[y + snake]) {
      snake++;
    }
    return new Point(x + snake, y + snake, snake, before);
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
