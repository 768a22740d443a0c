package org.filterchain.frontend.globs;

import java.util.function.IntPredicate;

/**
 * Matches a sequence against a pattern in which a star matches any number of items. The items are
 * the characters of a name for {@code *}, and the names of a path for {@code **}.
 */
final class Wildcards {
  private Wildcards() {}

  interface ItemMatcher {
    boolean test(int patternIndex, int itemIndex);
  }

  /**
   * Returns whether the whole sequence matches. It backtracks only to the most recent star, so the
   * time is at most the product of the two lengths, and never exponential.
   */
  static boolean match(int patternLength, int length, IntPredicate isStar, ItemMatcher matcher) {
    int at = 0;
    int item = 0;
    int star = -1;
    int starItem = 0;
    while (item < length) {
      if (at < patternLength && isStar.test(at)) {
        star = at++;
        starItem = item;
      } else if (at < patternLength && matcher.test(at, item)) {
        at++;
        item++;
      } else if (star >= 0) {
        at = star + 1;
        item = ++starItem;
      } else {
        return false;
      }
    }
    while (at < patternLength && isStar.test(at)) {
      at++;
    }
    return at == patternLength;
  }
}
