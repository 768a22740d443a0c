package org.filterchain.frontend.globs;

import java.util.function.IntPredicate;

/** Matches a row of items against a pattern in which a star stands for any number of them. */
final class Wildcards {
  private Wildcards() {}

  interface ItemMatcher {
    boolean test(int patternIndex, int itemIndex);
  }

  /** Matches items against wildcards. Only the latest star is retried, so it never explodes. */
  static boolean match(int patternLength, int length, IntPredicate isStar, ItemMatcher fits) {
    int at = 0;
    int item = 0;
    int star = -1;
    int starItem = 0;
    while (item < length) {
      if (at < patternLength && isStar.test(at)) {
        star = at++;
        starItem = item;
      } else if (at < patternLength && fits.test(at, item)) {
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
