package org.filterchain.messages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Finds the name that someone probably meant. */
public final class Suggestions {
  private static final int LONGEST_NAME = 200;

  /** Up to this many names are all compared. */
  private static final int FEW = 256;

  /** Of more, this many on each side of the given name, in each of two orders. */
  private static final int NEIGHBOURS = 12;

  private static final int MAX_CHOICES = 50;

  private final String[] forwards;
  private final String[] backwards;

  /** Prepares to look among some names, again and again. */
  public Suggestions(Collection<String> known) {
    forwards = known.toArray(new String[0]);
    backwards =
        known.size() <= FEW
            ? new String[0]
            : known.stream().map(Suggestions::reversed).toArray(String[]::new);
    Arrays.sort(forwards, String.CASE_INSENSITIVE_ORDER);
    Arrays.sort(backwards, String.CASE_INSENSITIVE_ORDER);
  }

  /** Returns a question that offers the closest name, or an empty string if none is close. */
  public static String didYouMean(String given, Collection<String> known) {
    return new Suggestions(known).didYouMean(given);
  }

  /** Returns a question that offers the closest name, or an empty string if none is close. */
  public String didYouMean(String given) {
    // A slip leaves the start or the end of a name whole, so it sorts next to what was meant.
    List<String> candidates =
        new ArrayList<>(backwards.length == 0 ? List.of(forwards) : around(given, forwards));
    around(reversed(given), backwards).forEach(name -> candidates.add(reversed(name)));
    String wanted = given.toLowerCase(Locale.ROOT);
    String best = null;
    int least = Math.max(1, (wanted.length() + 1) / 3) + 1;
    for (String candidate : candidates) {
      int distance = distance(wanted, candidate.toLowerCase(Locale.ROOT), least);
      if (distance < least) {
        least = distance;
        best = candidate;
      }
    }
    return best == null ? "" : " Did you mean \"" + best + "\"?";
  }

  /** Returns the closest name as a question if there is one, and then the choices, if few. */
  public static String choices(String given, Collection<String> known) {
    String all =
        known.size() > MAX_CHOICES ? "" : " The choices are: " + String.join(", ", known) + ".";
    return known.isEmpty() ? " It takes none." : didYouMean(given, known) + all;
  }

  private static List<String> around(String name, String[] sorted) {
    int at = Math.abs(Arrays.binarySearch(sorted, name, String.CASE_INSENSITIVE_ORDER) + 1);
    return Arrays.asList(sorted)
        .subList(Math.max(0, at - NEIGHBOURS), Math.min(sorted.length, at + NEIGHBOURS));
  }

  private static String reversed(String name) {
    return new StringBuilder(name).reverse().toString();
  }

  /** The edit distance, where a swap of neighbours is one edit, and so is leaving off the end. */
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

  /** Keeps the names that were asked for last, as each file of a tree brings the same. */
  public static final class Cache {
    private Collection<String> known = List.of();
    private Suggestions suggestions = new Suggestions(known);

    /** Returns the suggestions among some names, which must not change. */
    @SuppressWarnings("ReferenceEquality") // Comparing them would cost what this is to save.
    public synchronized Suggestions among(Collection<String> names) {
      if (names.size() <= FEW) {
        return new Suggestions(names);
      }
      if (names != known) {
        known = names;
        suggestions = new Suggestions(names);
      }
      return suggestions;
    }
  }
}
