package org.filterchain.messages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Makes "Did you mean ...?" hints, by finding the known name with the smallest edit distance. */
public final class Suggestions {
  private static final int MAX_NAME_LENGTH = 200;

  /** With up to this many known names, the given name is compared with all of them. */
  private static final int MAX_FULL_SCAN = 256;

  /**
   * With more known names, only this many on each side of the given name are compared, once in
   * alphabetical order and once in the order of the reversed names.
   */
  private static final int NEIGHBOURS = 12;

  private static final int MAX_CHOICES = 50;

  private final String[] sortedNames;
  private final String[] sortedReversedNames;

  /** Sorts the known names once, for repeated lookups. */
  public Suggestions(Collection<String> known) {
    sortedNames = known.toArray(new String[0]);
    sortedReversedNames =
        known.size() <= MAX_FULL_SCAN
            ? new String[0]
            : known.stream().map(Suggestions::reversed).toArray(String[]::new);
    Arrays.sort(sortedNames, String.CASE_INSENSITIVE_ORDER);
    Arrays.sort(sortedReversedNames, String.CASE_INSENSITIVE_ORDER);
  }

  /** Returns a question that offers the closest name, or an empty string if none is close. */
  public static String didYouMean(String given, Collection<String> known) {
    return new Suggestions(known).didYouMean(given);
  }

  /** Returns a question that offers the closest name, or an empty string if none is close. */
  public String didYouMean(String given) {
    // A single typo leaves either the start or the end of a name intact, so in one of the two
    // orders the name sorts near the intended one.
    List<String> candidates =
        new ArrayList<>(
            sortedReversedNames.length == 0
                ? List.of(sortedNames)
                : neighbours(given, sortedNames));
    neighbours(reversed(given), sortedReversedNames)
        .forEach(name -> candidates.add(reversed(name)));
    String wanted = given.toLowerCase(Locale.ROOT);
    String best = null;
    // A name of one letter is one edit away from every other.
    int minCost = (wanted.length() + 1) / 3 + 1;
    for (String candidate : candidates) {
      int distance = distance(wanted, candidate.toLowerCase(Locale.ROOT), minCost);
      if (distance < minCost) {
        minCost = distance;
        best = candidate;
      }
    }
    return best == null ? "" : " Did you mean \"" + best + "\"?";
  }

  /**
   * Returns the {@link #didYouMean} hint, followed by all known names unless there are too many.
   */
  public static String choices(String given, Collection<String> known) {
    String all =
        known.size() > MAX_CHOICES ? "" : " The choices are: " + String.join(", ", known) + ".";
    return known.isEmpty() ? " It takes none." : didYouMean(given, known) + all;
  }

  private static List<String> neighbours(String name, String[] sorted) {
    int at = Math.abs(Arrays.binarySearch(sorted, name, String.CASE_INSENSITIVE_ORDER) + 1);
    return Arrays.asList(sorted)
        .subList(Math.max(0, at - NEIGHBOURS), Math.min(sorted.length, at + NEIGHBOURS));
  }

  private static String reversed(String name) {
    return new StringBuilder(name).reverse().toString();
  }

  /**
   * Returns the edit distance, counting a transposition as one edit, and likewise any truncation
   * that leaves at least three characters. May return {@code cutoff} for any larger distance.
   */
  private static int distance(String given, String known, int cutoff) {
    if (given.length() >= 3 && !known.equals(given) && known.startsWith(given)) {
      return 1;
    }
    if (given.length() > MAX_NAME_LENGTH || Math.abs(given.length() - known.length()) >= cutoff) {
      return cutoff;
    }
    int[][] cost = new int[given.length() + 1][known.length() + 1];
    for (int i = 0; i <= given.length(); i++) {
      for (int j = 0; j <= known.length(); j++) {
        cost[i][j] = i == 0 || j == 0 ? i + j : cellCost(cost, given, i, known, j);
      }
    }
    return cost[given.length()][known.length()];
  }

  private static int cellCost(int[][] cost, String a, int i, String b, int j) {
    int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
    int minCost = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
    boolean swapped =
        i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1);
    return swapped ? Math.min(minCost, cost[i - 2][j - 2] + 1) : minCost;
  }

  /**
   * Caches the sorted names of the latest lookup, since every file in a tree has the same names.
   */
  public static final class Cache {
    private Collection<String> known = List.of();
    private Suggestions suggestions = new Suggestions(known);

    /**
     * Returns the suggestions for a collection, which is cached by identity and must not change.
     */
    @SuppressWarnings("ReferenceEquality") // equals() would cost about as much as the cache saves.
    public synchronized Suggestions among(Collection<String> names) {
      if (names.size() <= MAX_FULL_SCAN) {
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
