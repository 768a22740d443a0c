package org.filterchain.bytes;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Searches a range of a byte array eight bytes at a time, using a {@code long} as a vector (SWAR).
 * Each {@code indexOf} method returns an index into the array, or -1.
 *
 * <p>Words are read little-endian, so the lowest set bit of a match mask belongs to the first byte
 * that matches.
 */
public final class ByteSearch {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final int CASE_BIT = 0x20;

  private ByteSearch() {}

  /** Returns the eight bytes at an index as a little-endian word. */
  public static long word(byte[] bytes, int at) {
    return (long) WORDS.get(bytes, at);
  }

  private static long broadcast(int value) {
    return LOW_BITS * (value & 0xFF);
  }

  /** Sets the high bit of exactly those bytes that are zero. */
  private static long zeroByteMask(long word) {
    return ~(((word & ~HIGH_BITS) + ~HIGH_BITS) | word | ~HIGH_BITS);
  }

  /** A cheaper {@link #zeroByteMask} that may have false positives after the first zero byte. */
  private static long firstZeroByteMask(long word) {
    return (word - LOW_BITS) & ~word & HIGH_BITS;
  }

  private static int indexOfFirstMatch(long mask) {
    return Long.numberOfTrailingZeros(mask) >>> 3;
  }

  /** Finds one byte value. */
  public static int indexOf(byte[] bytes, int from, int end, int value) {
    long wanted = broadcast(value);
    int at = from;
    for (; at <= end - 8; at += 8) {
      long hits = firstZeroByteMask(word(bytes, at) ^ wanted);
      if (hits != 0) {
        return at + indexOfFirstMatch(hits);
      }
    }
    for (; at < end; at++) {
      if (bytes[at] == (byte) value) {
        return at;
      }
    }
    return -1;
  }

  /** Finds either of two byte values. */
  public static int indexOfEither(byte[] bytes, int from, int end, int one, int other) {
    long ones = broadcast(one);
    long others = broadcast(other);
    int at = from;
    for (; at <= end - 8; at += 8) {
      long word = word(bytes, at);
      long hits = firstZeroByteMask(word ^ ones) | firstZeroByteMask(word ^ others);
      if (hits != 0) {
        return at + indexOfFirstMatch(hits);
      }
    }
    for (; at < end; at++) {
      if (bytes[at] == (byte) one || bytes[at] == (byte) other) {
        return at;
      }
    }
    return -1;
  }

  /** Finds any of the four byte values that are packed into {@code values}. */
  public static int indexOfAny(byte[] bytes, int from, int end, int values) {
    long a = broadcast(values);
    long b = broadcast(values >> 8);
    long c = broadcast(values >> 16);
    long d = broadcast(values >> 24);
    int at = from;
    for (; at <= end - 8; at += 8) {
      long word = word(bytes, at);
      long hits =
          firstZeroByteMask(word ^ a)
              | firstZeroByteMask(word ^ b)
              | firstZeroByteMask(word ^ c)
              | firstZeroByteMask(word ^ d);
      if (hits != 0) {
        return at + indexOfFirstMatch(hits);
      }
    }
    for (; at < end; at++) {
      if ((int) zeroByteMask(broadcast(bytes[at]) ^ values) != 0) {
        return at;
      }
    }
    return -1;
  }

  /** Finds a byte that is either above 127 or below {@code limit}, an ASCII value. */
  public static int indexOfBelowOrNonAscii(byte[] bytes, int from, int end, int limit) {
    long limits = broadcast(limit);
    int at = from;
    while (end - at >= 8) {
      long word = word(bytes, at);
      long hits = ((word - limits) | word) & HIGH_BITS;
      if (hits != 0) {
        return at + indexOfFirstMatch(hits);
      }
      at += 8;
    }
    while (at < end && bytes[at] >= limit) {
      at++;
    }
    return at < end ? at : -1;
  }

  /** Finds a byte above 127. */
  public static int indexOfNonAscii(byte[] bytes, int from, int end) {
    int at = from;
    while (at <= end - 32
        && ((word(bytes, at) | word(bytes, at + 8) | word(bytes, at + 16) | word(bytes, at + 24))
                & HIGH_BITS)
            == 0) {
      at += 32;
    }
    while (at <= end - 8 && (word(bytes, at) & HIGH_BITS) == 0) {
      at += 8;
    }
    for (; at < end; at++) {
      if (bytes[at] < 0) {
        return at;
      }
    }
    return -1;
  }

  /**
   * Finds an index that has {@code head} and, {@code gap} bytes later, {@code tail}. This is the
   * prefilter of a substring search: two of the needle's bytes rule out nearly every index, so the
   * caller seldom has to compare the rest.
   *
   * @param ignoreCaseBit whether to ignore the bit in which upper and lower case ASCII letters
   *     differ. It is ignored in all bytes, so non-letters can give false positives.
   */
  public static int indexOfPair(
      byte[] bytes, int from, int end, int head, int gap, int tail, boolean ignoreCaseBit) {
    int fold = ignoreCaseBit ? CASE_BIT : 0;
    long folds = broadcast(fold);
    long heads = broadcast(head | fold);
    long tails = broadcast(tail | fold);
    int at = from;
    for (; at <= end - gap - 8; at += 8) {
      long hits =
          firstZeroByteMask(
              ((word(bytes, at) | folds) ^ heads) | ((word(bytes, at + gap) | folds) ^ tails));
      if (hits != 0) {
        return at + indexOfFirstMatch(hits);
      }
    }
    for (; at < end - gap; at++) {
      if ((byte) (bytes[at] | fold) == (byte) heads
          && (byte) (bytes[at + gap] | fold) == (byte) tails) {
        return at;
      }
    }
    return -1;
  }

  /** Returns how often a byte value occurs. */
  public static int count(byte[] bytes, int from, int end, int value) {
    long wanted = broadcast(value);
    int count = 0;
    int at = from;
    for (; at <= end - 8; at += 8) {
      count += Long.bitCount(zeroByteMask(word(bytes, at) ^ wanted));
    }
    for (; at < end; at++) {
      if (bytes[at] == (byte) value) {
        count++;
      }
    }
    return count;
  }
}
