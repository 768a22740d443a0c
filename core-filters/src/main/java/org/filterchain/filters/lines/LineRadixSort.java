package org.filterchain.filters.lines;

import java.util.Arrays;
import org.filterchain.text.Block;

/**
 * Sorts lines of valid UTF-8 into the order of {@link String#compareTo}, without creating strings.
 * It is a most-significant-digit radix sort. Eight bytes of each line at a time are cached as a
 * key, in an array parallel to the line offsets, so that most steps read memory sequentially.
 */
final class LineRadixSort {
  private static final int MAX_INSERTION_SORT = 48;
  private static final int BUCKETS = 256;
  private static final int INTS_PER_RANGE = 3;

  // The lowest and the highest bit of each byte in a long.
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private final Block text;
  private final int[] starts;
  private final long[] keys;
  private final int[] scratchStarts;
  private final long[] scratchKeys;
  private final int[] bucketOffsets = new int[BUCKETS + 1];

  /**
   * The ranges that are still to be sorted. Each is three ints: its first index, its end index, and
   * its depth, which is the offset within each line from which the current keys were loaded.
   */
  private int[] rangeStack = new int[INTS_PER_RANGE * BUCKETS];

  private int stackSize;

  private LineRadixSort(Block text, int lines) {
    this.text = text;
    this.starts = new int[lines];
    this.keys = new long[lines];
    this.scratchStarts = new int[lines];
    this.scratchKeys = new long[lines];
  }

  /**
   * Returns the start offsets of a text's first lines, in sorted order. Each of these lines must
   * end with an LF.
   */
  static int[] sortLineStarts(Block text, int lines) {
    LineRadixSort sorter = new LineRadixSort(text, lines);
    for (int line = 0, at = 0; line < lines; line++, at = text.indexOf('\n', at) + 1) {
      sorter.starts[line] = at;
      sorter.keys[line] = sorter.keyAt(at);
    }
    sorter.pushRange(0, lines, 0);
    while (sorter.stackSize > 0) {
      sorter.stackSize -= INTS_PER_RANGE;
      sorter.sortRange(
          sorter.rangeStack[sorter.stackSize],
          sorter.rangeStack[sorter.stackSize + 1],
          sorter.rangeStack[sorter.stackSize + 2]);
    }
    return sorter.starts;
  }

  /** Returns a word that has the high bit set in exactly those bytes that are zero in the input. */
  private static long zeroByteMask(long word) {
    return ~(((word & ~HIGH_BITS) + ~HIGH_BITS) | word | ~HIGH_BITS);
  }

  private static long lineFeedMask(long word) {
    return zeroByteMask(word ^ '\n' * LOW_BITS);
  }

  /** Returns the eight bytes at an offset as a big-endian sort key, with zeros after any LF. */
  private long keyAt(int at) {
    long word = text.wordAt(at);
    long lineFeeds = lineFeedMask(word);
    if (lineFeeds != 0) {
      word &= -1L << (56 - Long.numberOfLeadingZeros(lineFeeds));
    }
    // In UTF-16, U+E000 to U+FFFF (lead bytes EE and EF) sort after the supplementary characters
    // (lead bytes F0 to F4). Adding 7 to each EE and EF byte gives the keys that order.
    return word + (zeroByteMask((word & ~LOW_BITS) ^ 0xEE * LOW_BITS) >>> 7) * 7;
  }

  private void pushRange(int from, int to, int depth) {
    if (to - from > 1) {
      if (stackSize == rangeStack.length) {
        rangeStack = Arrays.copyOf(rangeStack, 2 * stackSize);
      }
      rangeStack[stackSize++] = from;
      rangeStack[stackSize++] = to;
      rangeStack[stackSize++] = depth;
    }
  }

  private void sortRange(int from, int to, int depth) {
    long differingBits = 0;
    for (int i = from + 1; i < to; i++) {
      differingBits |= keys[i] ^ keys[from];
    }
    if (differingBits == 0) {
      loadNextKeys(from, to, depth);
    } else if (to - from > MAX_INSERTION_SORT) {
      distribute(from, to, depth, Math.max(0, 56 - Long.numberOfLeadingZeros(differingBits)));
    } else {
      insertionSort(from, to);
      for (int first = from, i = from + 1; i <= to; i++) {
        if (i == to || keys[i] != keys[first]) {
          loadNextKeys(first, i, depth);
          first = i;
        }
      }
    }
  }

  /**
   * Loads the next eight bytes of lines that are equal so far, and queues them, unless they have
   * ended.
   */
  private void loadNextKeys(int from, int to, int depth) {
    if (to - from > 1 && lineFeedMask(keys[from]) == 0) {
      for (int i = from; i < to; i++) {
        keys[i] = keyAt(starts[i] + depth + Long.BYTES);
      }
      pushRange(from, to, depth + Long.BYTES);
    }
  }

  /**
   * Does one counting sort pass, on eight bits that include the highest bit in which any keys
   * differ, and queues each bucket.
   */
  private void distribute(int from, int to, int depth, int shift) {
    Arrays.fill(bucketOffsets, 0);
    for (int i = from; i < to; i++) {
      bucketOffsets[((int) (keys[i] >>> shift) & 0xFF) + 1]++;
    }
    bucketOffsets[0] = from;
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      bucketOffsets[bucket + 1] += bucketOffsets[bucket];
      pushRange(bucketOffsets[bucket], bucketOffsets[bucket + 1], depth);
    }
    for (int i = from; i < to; i++) {
      int target = bucketOffsets[(int) (keys[i] >>> shift) & 0xFF]++;
      scratchKeys[target] = keys[i];
      scratchStarts[target] = starts[i];
    }
    System.arraycopy(scratchKeys, from, keys, from, to - from);
    System.arraycopy(scratchStarts, from, starts, from, to - from);
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      int start = starts[i];
      int target = i;
      for (; target > from && Long.compareUnsigned(keys[target - 1], key) > 0; target--) {
        keys[target] = keys[target - 1];
        starts[target] = starts[target - 1];
      }
      keys[target] = key;
      starts[target] = start;
    }
  }
}
