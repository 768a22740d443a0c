package org.filterchain.regex.automaton.prefilter;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Some needles, of which every match contains at least one. A needle is a short byte pattern, with
 * a set of allowed values at each index: {@code v\d} has the needle {@code [v][0-9]}.
 *
 * @param precedingBytes the byte values that a match can have before its needle
 * @param lookbehindLength how many leading bytes of each needle come from a lookbehind, and so may
 *     lie before the match
 */
record NeedleSet(List<List<BitSet>> needles, BitSet precedingBytes, int lookbehindLength) {
  /** The longest needle that {@link ShiftOrPrefilter} can search for. */
  static final int MAX_LENGTH = 9;

  /** Estimates how likely a hit is at any offset, from the frequency of each byte value. */
  double hitRate(double[] frequencies) {
    double sum = 0;
    for (List<BitSet> needle : needles) {
      double product = 1;
      for (BitSet set : needle) {
        product *= frequency(set, frequencies);
      }
      sum += product;
    }
    return sum;
  }

  /** Returns a set of one needle, which allows at each index whatever any of these needles does. */
  NeedleSet merged() {
    List<BitSet> merged = new ArrayList<>();
    for (int index = 0; ; index++) {
      BitSet union = new BitSet();
      for (List<BitSet> needle : needles) {
        if (index == needle.size()) {
          return new NeedleSet(List.of(merged), precedingBytes, lookbehindLength);
        }
        union.or(needle.get(index));
      }
      merged.add(union);
    }
  }

  static double frequency(BitSet set, double[] frequencies) {
    double sum = 0;
    for (int value = set.nextSetBit(0); value >= 0; value = set.nextSetBit(value + 1)) {
      sum += frequencies[value];
    }
    return sum;
  }
}
