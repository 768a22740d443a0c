package org.filterchain.names;

import java.util.Collection;
import java.util.Locale;
import java.util.TreeSet;

/** Finds the name that someone probably meant. */
public final class Suggestions {
  private static final int LONGEST_NAME = 200;

  private Suggestions() {}

  /** Returns a question that offers the closest name, or an empty string if none is close. */
  public static String didYouMean(String given, Collection<String> known) {
    String wanted = given.toLowerCase(Locale.ROOT);
    String best = null;
    int least = Math.max(1, (wanted.length() + 1) / 3) + 1;
    for (String candidate : new TreeSet<>(known)) {
      int distance = distance(wanted, candidate.toLowerCase(Locale.ROOT), least);
      if (distance < least) {
        least = distance;
        best = candidate;
      }
    }
    return best == null ? "" : " Did you mean \"" + best + "\"?";
  }

  /** Returns the closest name as a question if there is one, and then all the choices. */
  public static String choices(String given, Collection<String> known) {
    return known.isEmpty()
        ? " It takes none."
        : didYouMean(given, known) + " The choices are: " + String.join(", ", known) + ".";
  }

  /** The edit distance, where a swap of neighbours is one edit and a prefix is at most two. */
  private static int distance(String given, String known, int enough) {
    if (given.length() >= 3 && !known.equals(given) && known.startsWith(given)) {
      return 1;
    }
    if (given.length() > LONGEST_NAME || Math.abs(given.length() - known.length()) >= enough) {
      return enough;
    }
    int[][] cost = new int[given.length() + 1][known.length() + 1];
    for (int i = 0; i <= given.length(); i++) {
      for (int j = 0; j <= known.length(); j++) {
        cost[i][j] = i == 0 || j == 0 ? i + j : step(cost, given, i, known, j);
      }
    }
    return cost[given.length()][known.length()];
  }

  private static int step(int[][] cost, String a, int i, String b, int j) {
    int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
    int least = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
    boolean swapped =
        i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1);
    return swapped ? Math.min(least, cost[i - 2][j - 2] + 1) : least;
  }
}
