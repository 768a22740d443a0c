package org.filterchain.filters.lines;

import java.util.Arrays;
import org.filterchain.text.Block;

/**
 * Sorts the lines of valid UTF-8 as their strings would sort, without making any. It is a radix
 * sort on eight bytes of each line at a time, which are kept beside the line's index so that most
 * steps read memory in order.
 */
final class LineOrder {
  private static final int FEW = 48;
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH = 0x8080808080808080L;

  private final Block text;
  private final int[] starts;
  private final long[] keys;
  private final int[] spareStarts;
  private final long[] spareKeys;
  private final int[] counts = new int[0x101];

  /** The ranges still to sort: their bounds, and how many bytes their keys are from the start. */
  private int[] ranges = new int[3 * 256];

  private int size;

  private LineOrder(Block text, int lines) {
    this.text = text;
    this.starts = new int[lines];
    this.keys = new long[lines];
    this.spareStarts = new int[lines];
    this.spareKeys = new long[lines];
  }

  /** Returns where each of a text's first lines starts, in their order. They all end with an LF. */
  static int[] of(Block text, int lines) {
    LineOrder order = new LineOrder(text, lines);
    for (int line = 0, at = 0; line < lines; line++, at = text.indexOf('\n', at) + 1) {
      order.starts[line] = at;
      order.keys[line] = order.key(at);
    }
    order.push(0, lines, 0);
    while (order.size > 0) {
      order.size -= 3;
      order.sort(
          order.ranges[order.size], order.ranges[order.size + 1], order.ranges[order.size + 2]);
    }
    return order.starts;
  }

  private static long zeros(long word) {
    return ~(((word & ~HIGH) + ~HIGH) | word | ~HIGH);
  }

  private static long feeds(long word) {
    return zeros(word ^ '\n' * ONES);
  }

  /** Returns eight bytes, of which those after an LF are zero. */
  private long key(int at) {
    long word = text.wordAt(at);
    long feeds = feeds(word);
    word &= feeds == 0 ? -1 : -1L << (56 - Long.numberOfLeadingZeros(feeds));
    // In UTF-16 the characters that start with EE and EF come after those that start with F0 to F4.
    return word + (zeros((word & ~ONES) ^ 0xEE * ONES) >>> 7) * 7;
  }

  private void push(int from, int to, int depth) {
    if (to - from > 1) {
      ranges = size == ranges.length ? Arrays.copyOf(ranges, 2 * size) : ranges;
      ranges[size++] = from;
      ranges[size++] = to;
      ranges[size++] = depth;
    }
  }

  private void sort(int from, int to, int depth) {
    long differing = 0;
    for (int i = from + 1; i < to; i++) {
      differing |= keys[i] ^ keys[from];
    }
    if (differing == 0) {
      goDeeper(from, to, depth);
    } else if (to - from > FEW) {
      distribute(from, to, depth, Math.max(0, 56 - Long.numberOfLeadingZeros(differing)));
    } else {
      insert(from, to);
      for (int first = from, i = from + 1; i <= to; i++) {
        if (i == to || keys[i] != keys[first]) {
          goDeeper(first, i, depth);
          first = i;
        }
      }
    }
  }

  /** Takes the next keys of lines that are equal so far, unless they have ended. */
  private void goDeeper(int from, int to, int depth) {
    if (to - from > 1 && feeds(keys[from]) == 0) {
      for (int i = from; i < to; i++) {
        keys[i] = key(starts[i] + depth + Long.BYTES);
      }
      push(from, to, depth + Long.BYTES);
    }
  }

  /** Sorts by the eight bits from the highest in which any keys differ. */
  private void distribute(int from, int to, int depth, int shift) {
    Arrays.fill(counts, 0);
    for (int i = from; i < to; i++) {
      counts[((int) (keys[i] >>> shift) & 0xFF) + 1]++;
    }
    counts[0] = from;
    for (int value = 0; value < 0x100; value++) {
      counts[value + 1] += counts[value];
      push(counts[value], counts[value + 1], depth);
    }
    for (int i = from; i < to; i++) {
      int place = counts[(int) (keys[i] >>> shift) & 0xFF]++;
      spareKeys[place] = keys[i];
      spareStarts[place] = starts[i];
    }
    System.arraycopy(spareKeys, from, keys, from, to - from);
    System.arraycopy(spareStarts, from, starts, from, to - from);
  }

  private void insert(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      int start = starts[i];
      int place = i;
      for (; place > from && Long.compareUnsigned(keys[place - 1], key) > 0; place--) {
        keys[place] = keys[place - 1];
        starts[place] = starts[place - 1];
      }
      keys[place] = key;
      starts[place] = start;
    }
  }
}
