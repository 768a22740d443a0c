package org.filterchain.regex.automaton.prefilter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.filterchain.bytes.ByteSearch;
import org.filterchain.regex.automaton.syntax.SearchUnit;

/**
 * Searches for all needles at once with the shift-or (bitap) algorithm, eight bytes at a time.
 *
 * <p>The needles are sorted into four buckets. The mask of a byte value has one nibble for each
 * index in a needle, whose bits are set for the buckets that do not allow the byte there. Shifting
 * and or-ing the masks of consecutive bytes collects in one nibble all mismatches for one starting
 * offset. A bit that is still clear is a hit.
 */
final class ShiftOrPrefilter extends Prefilter {
  private static final int BUCKETS = 4;

  /** Rules out the eight starting offsets before the search begins. */
  private static final long ALL_MISMATCHED = 0xFFFFFFFFL;

  private final long[] mismatchMasks = new long[0x100];

  ShiftOrPrefilter(NeedleSet set, SearchUnit unit) {
    super(set.precedingBytes(), set.lookbehindLength(), unit);
    Arrays.fill(mismatchMasks, (1L << (BUCKETS * NeedleSet.MAX_LENGTH)) - 1);
    List<List<BitSet>> needles = new ArrayList<>(set.needles());
    needles.sort(Comparator.comparingInt(List::size));
    for (int i = 0; i < needles.size(); i++) {
      List<BitSet> needle = needles.get(i);
      int bucket = i * BUCKETS / needles.size();
      for (int index = 0; index < NeedleSet.MAX_LENGTH; index++) {
        long bit = 1L << (BUCKETS * (NeedleSet.MAX_LENGTH - 1 - index) + bucket);
        for (int value = 0; value < mismatchMasks.length; value++) {
          if (index >= needle.size() || needle.get(index).get(value)) {
            mismatchMasks[value] &= ~bit;
          }
        }
      }
    }
  }

  @Override
  int search(byte[] bytes, int start, int from, int end) {
    long[] masks = mismatchMasks;
    long carried = ALL_MISMATCHED;
    int at = from;
    for (; at <= end - 8; at += 8) {
      long word = ByteSearch.word(bytes, at);
      long mismatches =
          carried
              | masks[(int) word & 0xFF]
              | masks[(int) (word >>> 8) & 0xFF] << 4
              | masks[(int) (word >>> 16) & 0xFF] << 8
              | masks[(int) (word >>> 24) & 0xFF] << 12
              | masks[(int) (word >>> 32) & 0xFF] << 16
              | masks[(int) (word >>> 40) & 0xFF] << 20
              | masks[(int) (word >>> 48) & 0xFF] << 24
              | masks[(int) (word >>> 56)] << 28;
      // The low half is now complete: it is about needles that start in the previous word.
      if ((int) mismatches != -1) {
        return at - 8 + (Long.numberOfTrailingZeros(~mismatches) >> 2);
      }
      carried = mismatches >>> 32;
    }
    // The last few offsets have not been ruled out, and are left to the DFA.
    return Math.max(from, at - 8);
  }
}
