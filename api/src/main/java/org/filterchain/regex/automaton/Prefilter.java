package org.filterchain.regex.automaton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.filterchain.bytes.ByteSearch;
import org.filterchain.bytes.Utf8;

/** A search that is cheaper than the automaton, and finds a place in or before each match. */
abstract class Prefilter {
  private final boolean[] lead = new boolean[0x100];

  private final int behind;

  private Prefilter(BitSet leadBytes, int behind, Extent extent) {
    this.behind = behind;
    for (int value = 0; value < lead.length; value++) {
      lead[value] = leadBytes.get(value) && !extent.endsAt((byte) value);
    }
  }

  /** Returns the first index that it cannot rule out, which is the end at the latest. */
  final int next(byte[] bytes, int start, int from, int end) {
    return Math.min(end - behind, search(bytes, start, Math.max(start, from - behind), end))
        + behind;
  }

  abstract int search(byte[] bytes, int start, int from, int end);

  /** Returns where a match can start at the earliest, if the first place is {@code hit}. */
  final int earliestStart(byte[] bytes, int from, int hit, int end) {
    int at = hit;
    while (at > from && lead[bytes[at - 1] & 0xFF]) {
      at--;
    }
    return at < end && bytes[at] < 0 ? Utf8.startOfCharacter(bytes, from, at, end) : at;
  }

  /** For a pattern that starts with {@code ^}. */
  static final class Starts extends Prefilter {
    private final Extent extent;

    Starts(Extent extent) {
      super(new BitSet(), 0, extent);
      this.extent = extent;
    }

    @Override
    int search(byte[] bytes, int start, int from, int end) {
      if (from == start || extent.endsAt(bytes[from - 1])) {
        return from;
      }
      int ending =
          extent == Extent.TOKEN
              ? -1
              : ByteSearch.indexOfEither(
                  bytes, from, end, '\n', extent == Extent.LINE ? '\r' : '\n');
      return ending < 0 ? end : ending + 1;
    }
  }

  /** For a window of one row, in which one or two places each allow just one rare byte. */
  static final class Pair extends Prefilter {
    private final int offset;
    private final int gap;
    private final int head;
    private final int tail;
    private final boolean loosely;

    Pair(Window window, int first, int second, Extent extent) {
      super(window.lead(), window.behind(), extent);
      List<BitSet> row = window.rows().get(0);
      this.offset = first;
      this.gap = second - first;
      this.head = row.get(first).nextSetBit(0);
      this.tail = row.get(second).nextSetBit(0);
      this.loosely = row.get(first).cardinality() + row.get(second).cardinality() > 2;
    }

    /** Returns whether a set is one byte, or one letter in both cases. */
    static boolean suits(BitSet set) {
      return set.cardinality() == 1
          || (set.cardinality() == 2 && set.get(set.nextSetBit(0) ^ 0x20));
    }

    @Override
    int search(byte[] bytes, int start, int from, int end) {
      int found = ByteSearch.indexOfPair(bytes, from + offset, end, head, gap, tail, loosely);
      return found < 0 ? end : found - offset;
    }
  }

  /**
   * For any window: the shift-or search, eight bytes at a time, with the rows in four buckets. For
   * each byte value, a nibble for each place in the window tells which buckets do not allow it
   * there. Shifted and joined, the nibbles of one place in the text add up, and a clear bit is a
   * hit.
   */
  static final class Sets extends Prefilter {
    private static final int BUCKETS = 4;
    private static final long DONE = 0xFFFFFFFFL;

    private final long[] refusals = new long[0x100];

    Sets(Window window, Extent extent) {
      super(window.lead(), window.behind(), extent);
      Arrays.fill(refusals, (1L << (BUCKETS * Window.LENGTH)) - 1);
      List<List<BitSet>> rows = new ArrayList<>(window.rows());
      rows.sort(Comparator.comparingInt(List::size));
      for (int i = 0; i < rows.size(); i++) {
        List<BitSet> row = rows.get(i);
        for (int place = 0; place < Window.LENGTH; place++) {
          long bit = 1L << (BUCKETS * (Window.LENGTH - 1 - place) + i * BUCKETS / rows.size());
          for (int value = 0; value < refusals.length; value++) {
            refusals[value] &= place >= row.size() || row.get(place).get(value) ? ~bit : -1;
          }
        }
      }
    }

    @Override
    int search(byte[] bytes, int start, int from, int end) {
      long[] table = refusals;
      long carried = DONE;
      int at = from;
      for (; at <= end - 8; at += 8) {
        long word = ByteSearch.word(bytes, at);
        long refused =
            carried
                | table[(int) word & 0xFF]
                | table[(int) (word >>> 8) & 0xFF] << 4
                | table[(int) (word >>> 16) & 0xFF] << 8
                | table[(int) (word >>> 24) & 0xFF] << 12
                | table[(int) (word >>> 32) & 0xFF] << 16
                | table[(int) (word >>> 40) & 0xFF] << 20
                | table[(int) (word >>> 48) & 0xFF] << 24
                | table[(int) (word >>> 56)] << 28;
        if ((int) refused != -1) {
          return at - 8 + (Long.numberOfTrailingZeros(~refused) >> 2);
        }
        carried = refused >>> 32;
      }
      // The last windows reach beyond the end, and are left to the automaton.
      return Math.max(from, at - 8);
    }
  }
}
