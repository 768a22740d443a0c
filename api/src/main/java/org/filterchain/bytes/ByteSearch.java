package org.filterchain.bytes;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Searches of a byte range, eight bytes at a time. Each returns an array index, or -1.
 *
 * <p>Words are read little-endian, so the lowest flagged bit belongs to the first byte.
 */
public final class ByteSearch {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH = 0x8080808080808080L;
  private static final int CASE_BIT = 0x20;

  private ByteSearch() {}

  /** Returns eight bytes, the first of them lowest. */
  public static long word(byte[] bytes, int at) {
    return (long) WORDS.get(bytes, at);
  }

  private static long spread(int value) {
    return ONES * (value & 0xFF);
  }

  /** Sets the high bit of exactly those bytes that are zero. */
  private static long zeros(long word) {
    return ~(((word & ~HIGH) + ~HIGH) | word | ~HIGH);
  }

  /** Like {@link #zeros}, and cheaper, but exact only up to the first byte that is zero. */
  private static long firstZero(long word) {
    return (word - ONES) & ~word & HIGH;
  }

  private static int first(long flags) {
    return Long.numberOfTrailingZeros(flags) >>> 3;
  }

  /** Finds one byte value. */
  public static int indexOf(byte[] bytes, int from, int end, int value) {
    long wanted = spread(value);
    int at = from;
    for (; at <= end - 8; at += 8) {
      long hits = firstZero(word(bytes, at) ^ wanted);
      if (hits != 0) {
        return at + first(hits);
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
    long ones = spread(one);
    long others = spread(other);
    int at = from;
    for (; at <= end - 8; at += 8) {
      long word = word(bytes, at);
      long hits = firstZero(word ^ ones) | firstZero(word ^ others);
      if (hits != 0) {
        return at + first(hits);
      }
    }
    for (; at < end; at++) {
      if (bytes[at] == (byte) one || bytes[at] == (byte) other) {
        return at;
      }
    }
    return -1;
  }

  /** Finds any of four byte values, which are packed into one number. */
  public static int indexOfAny(byte[] bytes, int from, int end, int values) {
    long a = spread(values);
    long b = spread(values >> 8);
    long c = spread(values >> 16);
    long d = spread(values >> 24);
    int at = from;
    for (; at <= end - 8; at += 8) {
      long word = word(bytes, at);
      long hits =
          firstZero(word ^ a) | firstZero(word ^ b) | firstZero(word ^ c) | firstZero(word ^ d);
      if (hits != 0) {
        return at + first(hits);
      }
    }
    for (; at < end; at++) {
      if ((int) zeros(spread(bytes[at]) ^ values) != 0) {
        return at;
      }
    }
    return -1;
  }

  /** Finds a byte that is below {@code limit}, which is ASCII, or above 127. */
  public static int indexOfBelowOrNonAscii(byte[] bytes, int from, int end, int limit) {
    long limits = spread(limit);
    int at = from;
    while (end - at >= 8) {
      long word = word(bytes, at);
      long hits = ((word - limits) | word) & HIGH;
      if (hits != 0) {
        return at + first(hits);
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
                & HIGH)
            == 0) {
      at += 32;
    }
    while (at <= end - 8 && (word(bytes, at) & HIGH) == 0) {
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
   * Finds a place that has {@code head} and, {@code gap} bytes later, {@code tail}. Two bytes of a
   * string rule out nearly every place, so the caller seldom compares the rest.
   *
   * @param loosely whether to ignore the bit that tells ASCII letter cases apart
   */
  public static int indexOfPair(
      byte[] bytes, int from, int end, int head, int gap, int tail, boolean loosely) {
    int fold = loosely ? CASE_BIT : 0;
    long folds = spread(fold);
    long heads = spread(head | fold);
    long tails = spread(tail | fold);
    int at = from;
    for (; at <= end - gap - 8; at += 8) {
      long hits =
          firstZero(
              ((word(bytes, at) | folds) ^ heads) | ((word(bytes, at + gap) | folds) ^ tails));
      if (hits != 0) {
        return at + first(hits);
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
    long wanted = spread(value);
    int count = 0;
    int at = from;
    for (; at <= end - 8; at += 8) {
      count += Long.bitCount(zeros(word(bytes, at) ^ wanted));
    }
    for (; at < end; at++) {
      count += bytes[at] == (byte) value ? 1 : 0;
    }
    return count;
  }
}
