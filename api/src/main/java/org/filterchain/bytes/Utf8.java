package org.filterchain.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * UTF-8 that survives a round trip even when it is malformed: each stray byte decodes to one of the
 * unpaired surrogates U+DC80 to U+DCFF, which no valid text holds, and encodes back to itself.
 */
public final class Utf8 {
  private static final int STRAY_BASE = 0xDC00;
  private static final char REPLACEMENT = 0xFFFD;

  private static final long HIGH = 0x8080808080808080L;
  private static final long ONES = 0x0101010101010101L;

  private Utf8() {}

  /** Returns the length of the valid character at {@code at}, or 0 if a stray byte is there. */
  public static int width(byte[] bytes, int at, int end) {
    int lead = bytes[at] & 0xFF;
    if (lead < 0x80) {
      return 1;
    }
    int width = announcedWidth(lead);
    if (width == 0 || at + width > end || !allowsSecond(lead, bytes[at + 1] & 0xFF)) {
      return 0;
    }
    for (int i = 1; i < width; i++) {
      if (!isContinuation(bytes[at + i])) {
        return 0;
      }
    }
    return width;
  }

  private static int announcedWidth(int lead) {
    if (lead < 0xC2 || lead > 0xF4) {
      return 0;
    }
    return lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  }

  /** Rules out overlong forms, surrogates and values above U+10FFFF. */
  private static boolean allowsSecond(int lead, int second) {
    return switch (lead) {
      case 0xE0 -> second >= 0xA0;
      case 0xED -> second < 0xA0;
      case 0xF0 -> second >= 0x90;
      case 0xF4 -> second < 0x90;
      default -> true;
    };
  }

  private static boolean isContinuation(byte value) {
    return (value & 0xC0) == 0x80;
  }

  /** Returns the code point at {@code at}, or the surrogate that stands for a stray byte. */
  public static int codePoint(byte[] bytes, int at, int end) {
    int width = width(bytes, at, end);
    int lead = bytes[at] & 0xFF;
    if (width <= 1) {
      return width == 1 ? lead : STRAY_BASE + lead;
    }
    int codePoint = lead & (0x7F >> width);
    for (int i = 1; i < width; i++) {
      codePoint = (codePoint << 6) | (bytes[at + i] & 0x3F);
    }
    return codePoint;
  }

  /**
   * Returns where the character starts that holds the byte at {@code at}; no earlier than {@code
   * from}.
   */
  public static int startOfCharacter(byte[] bytes, int from, int at, int end) {
    int lead = at;
    while (lead > from && at - lead < 3 && isContinuation(bytes[lead])) {
      lead--;
    }
    return lead + width(bytes, lead, end) > at ? lead : at;
  }

  /** Returns whether a decoded code point stands for a stray byte. */
  public static boolean isInvalidByte(int codePoint) {
    return codePoint >= STRAY_BASE + 0x80 && codePoint <= STRAY_BASE + 0xFF;
  }

  /** Returns the index of the first stray byte, or -1. */
  public static int indexOfInvalid(byte[] bytes, int from, int end) {
    int at = ByteSearch.indexOfNonAscii(bytes, from, end);
    while (at >= 0) {
      at = skipValidWords(bytes, at, end);
      int width = at == end ? 0 : width(bytes, at, end);
      if (width == 0) {
        return at == end ? -1 : at;
      }
      at += width;
      if (at == end || bytes[at] >= 0) {
        at = ByteSearch.indexOfNonAscii(bytes, at, end);
      }
    }
    return -1;
  }

  /**
   * Passes over characters of up to three bytes, eight bytes at a time, and returns the start of a
   * character. Each mask has the high bit of the bytes that it is named for.
   */
  private static int skipValidWords(byte[] bytes, int from, int end) {
    long carried = 0;
    int at = from;
    for (; at < end - 8; at += 8) {
      long word = ByteSearch.word(bytes, at);
      long high = word & HIGH;
      long leads = high & word << 1;
      long longLeads = leads & word << 2;
      long expected = carried | leads << 8 | longLeads << 16;
      long overlong = leads & ~longLeads & ~((word & 0x1E * ONES) + 0x7F * ONES);
      // After E0 the next byte must have bit 5, and after ED it must not.
      long barred = (~ByteSearch.word(bytes, at + 1) >>> 5 & ONES) * 0x0D ^ 0x0D * ONES;
      long outOfRange = longLeads & ~(((word ^ barred) & 0x0F * ONES) + 0x7F * ONES);
      if (((high ^ leads ^ expected) | (longLeads & word << 3) | overlong | outOfRange) != 0
          || high == 0) {
        break;
      }
      carried = leads >>> 56 | longLeads >>> 48;
    }
    return carried == 0 ? at : endOfCompleteCharacters(bytes, from, at);
  }

  /**
   * Encodes characters into an array that has three bytes for each, and one to spare.
   *
   * @return the number of bytes; or the complement of the index of half a surrogate pair
   */
  public static int encode(char[] chars, int length, byte[] bytes) {
    int end = 0;
    for (int at = 0; at < length; at++) {
      if ((at & 7) == 0 && at < length - 8 && isAscii(chars, at)) {
        for (int i = 0; i < 8; i++) {
          bytes[end + i] = (byte) chars[at + i];
        }
        end += 8;
        at += 7;
        continue;
      }
      int c = chars[at];
      if (c < 0x800) {
        // Letters and spaces take turns in most scripts, so no branch tells them apart.
        int wide = (0x7F - c) >> 31;
        bytes[end] = (byte) (c ^ ((c ^ (0xC0 | c >> 6)) & wide));
        bytes[end + 1] = (byte) (0x80 | (c & 0x3F));
        end += 1 - wide;
        continue;
      }
      if (!Character.isSurrogate((char) c)) {
        bytes[end++] = (byte) (0xE0 | c >> 12);
      } else if (at + 1 < length && Character.isSurrogatePair((char) c, chars[at + 1])) {
        c = Character.toCodePoint((char) c, chars[++at]);
        bytes[end++] = (byte) (0xF0 | c >> 18);
        bytes[end++] = (byte) (0x80 | (c >> 12 & 0x3F));
      } else {
        return ~at;
      }
      bytes[end++] = (byte) (0x80 | (c >> 6 & 0x3F));
      bytes[end++] = (byte) (0x80 | (c & 0x3F));
    }
    return end;
  }

  /** Returns whether eight characters are. */
  private static boolean isAscii(char[] chars, int at) {
    int all = 0;
    for (int i = 0; i < 8; i++) {
      all |= chars[at + i];
    }
    return all < 0x80;
  }

  /** Returns {@code end}, or the start of the character that {@code end} cuts short. */
  public static int endOfCompleteCharacters(byte[] bytes, int from, int end) {
    for (int at = end - 1; at >= Math.max(from, end - 3); at--) {
      if (!isContinuation(bytes[at])) {
        return at + announcedWidth(bytes[at] & 0xFF) > end ? at : end;
      }
    }
    return end;
  }

  /** Decodes a range without loss. */
  public static String decode(byte[] bytes, int from, int end) {
    String text = new String(bytes, from, end - from, UTF_8);
    if (text.indexOf(REPLACEMENT) < 0) {
      return text;
    }
    StringBuilder exact = new StringBuilder(text.length());
    for (int at = from; at < end; at += Math.max(1, width(bytes, at, end))) {
      exact.appendCodePoint(codePoint(bytes, at, end));
    }
    return exact.toString();
  }

  /** Decodes a range without loss into an array that is as long, and returns how much it filled. */
  public static int decode(byte[] bytes, int from, int end, char[] chars) {
    int size = 0;
    for (int at = from; at < end; ) {
      int lead = bytes[at];
      if (lead >= 0) {
        int length = 0;
        for (; length < end - at && bytes[at + length] >= 0; length++) {
          chars[size + length] = (char) bytes[at + length];
        }
        at += length;
        size += length;
      } else {
        int width = width(bytes, at, end);
        if (width == 2) {
          chars[size++] = (char) ((lead & 0x1F) << 6 | (bytes[at + 1] & 0x3F));
        } else if (width == 3) {
          chars[size++] =
              (char) (lead << 12 | (bytes[at + 1] & 0x3F) << 6 | (bytes[at + 2] & 0x3F));
        } else {
          size += Character.toChars(codePoint(bytes, at, end), chars, size);
        }
        at += Math.max(1, width);
      }
    }
    return size;
  }

  /**
   * Reverses {@link #decode}.
   *
   * @throws IllegalArgumentException for any other unpaired surrogate, which has no UTF-8 form
   */
  public static byte[] encode(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    // The JDK writes '?' for an unpaired surrogate, so without one the result is exact.
    if (ByteSearch.indexOf(bytes, 0, bytes.length, '?') < 0) {
      return bytes;
    }
    int position = 0;
    for (int i = 0; i < text.length(); ) {
      int codePoint = text.codePointAt(i);
      i += Character.charCount(codePoint);
      if (isInvalidByte(codePoint)) {
        bytes[position++] = (byte) codePoint;
      } else if (Character.getType(codePoint) == Character.SURROGATE) {
        throw new IllegalArgumentException(
            String.format("the text holds U+%04X, half of a surrogate pair", codePoint));
      } else {
        position += width(bytes, position, bytes.length);
      }
    }
    return bytes;
  }
}
