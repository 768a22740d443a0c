package org.filterchain.regex.automaton;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Rows of byte sets, of which every match holds one. Text that has none needs no automaton.
 *
 * @param lead the bytes that a match can have before its row
 * @param behind how many bytes of the row are only looked back at, and so may lie before the match
 */
record Window(List<List<BitSet>> rows, BitSet lead, int behind) {
  /** The longest row. */
  static final int LENGTH = 9;

  /** Returns how often some row can be expected at a place, by the share of each byte value. */
  double chance(double[] shares) {
    double sum = 0;
    for (List<BitSet> row : rows) {
      double product = 1;
      for (BitSet set : row) {
        product *= share(set, shares);
      }
      sum += product;
    }
    return sum;
  }

  /** Returns a window of one row, which allows at each place what any of these rows does. */
  Window merged() {
    List<BitSet> merged = new ArrayList<>();
    for (int place = 0; ; place++) {
      BitSet union = new BitSet();
      for (List<BitSet> row : rows) {
        if (place == row.size()) {
          return new Window(List.of(merged), lead, behind);
        }
        union.or(row.get(place));
      }
      merged.add(union);
    }
  }

  static double share(BitSet set, double[] shares) {
    double sum = 0;
    for (int value = set.nextSetBit(0); value >= 0; value = set.nextSetBit(value + 1)) {
      sum += shares[value];
    }
    return sum;
  }
}
