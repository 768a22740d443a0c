package org.filterchain.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Decodes and encodes UTF-8 losslessly, even if it is malformed. Each byte that is not part of a
 * valid sequence (an "invalid byte") decodes to one of the unpaired surrogates U+DC80 to U+DCFF,
 * which valid text never contains, and encodes back to the same byte. Python calls this scheme
 * "surrogateescape".
 */
public final class Utf8 {
  private static final int INVALID_BYTE_BASE = 0xDC00;
  private static final char REPLACEMENT = 0xFFFD;

  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final long LOW_BITS = 0x0101010101010101L;

  private Utf8() {}

  /** Returns the length in bytes of the character at {@code at}, or 0 if that byte is invalid. */
  public static int width(byte[] bytes, int at, int end) {
    int lead = bytes[at] & 0xFF;
    if (lead < 0x80) {
      return 1;
    }
    int width = widthFromLeadByte(lead);
    if (width == 0 || at + width > end || !isValidSecondByte(lead, bytes[at + 1] & 0xFF)) {
      return 0;
    }
    for (int i = 1; i < width; i++) {
      if (!isContinuation(bytes[at + i])) {
        return 0;
      }
    }
    return width;
  }

  private static int widthFromLeadByte(int lead) {
    if (lead < 0xC2 || lead > 0xF4) {
      return 0;
    }
    if (lead < 0xE0) {
      return 2;
    }
    return lead < 0xF0 ? 3 : 4;
  }

  /** Rules out overlong forms, surrogates and values above U+10FFFF. */
  private static boolean isValidSecondByte(int lead, int second) {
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

  /** Returns the code point at {@code at}, or the surrogate that represents an invalid byte. */
  public static int codePoint(byte[] bytes, int at, int end) {
    int width = width(bytes, at, end);
    int lead = bytes[at] & 0xFF;
    if (width <= 1) {
      return width == 1 ? lead : INVALID_BYTE_BASE + lead;
    }
    int codePoint = lead & (0x7F >> width);
    for (int i = 1; i < width; i++) {
      codePoint = (codePoint << 6) | (bytes[at + i] & 0x3F);
    }
    return codePoint;
  }

  /**
   * Returns the start of the character that contains the byte at {@code at}, looking back no
   * further than {@code from}.
   */
  public static int startOfCharacter(byte[] bytes, int from, int at, int end) {
    int lead = at;
    while (lead > from && at - lead < 3 && isContinuation(bytes[lead])) {
      lead--;
    }
    return lead + width(bytes, lead, end) > at ? lead : at;
  }

  /** Returns whether a decoded code point is a surrogate that represents an invalid byte. */
  public static boolean isInvalidByte(int codePoint) {
    return codePoint >= INVALID_BYTE_BASE + 0x80 && codePoint <= INVALID_BYTE_BASE + 0xFF;
  }

  /** Returns the index of the first byte that is not valid UTF-8, or -1. */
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
   * Skips valid characters of up to three bytes, eight bytes at a time, and returns the start of a
   * character. It stops at a word that is all ASCII, or that has an invalid byte or a four-byte
   * character. In each mask, the high bit is set in the bytes that the mask is named after.
   */
  private static int skipValidWords(byte[] bytes, int from, int end) {
    long carriedContinuations = 0;
    int at = from;
    for (; at < end - 8; at += 8) {
      long word = ByteSearch.word(bytes, at);
      long high = word & HIGH_BITS;
      long leads = high & word << 1;
      long threeByteLeads = leads & word << 2;
      long expectedContinuations = carriedContinuations | leads << 8 | threeByteLeads << 16;
      long overlong = leads & ~threeByteLeads & ~((word & 0x1E * LOW_BITS) + 0x7F * LOW_BITS);
      // The byte after E0 must have bit 5 set (or it is overlong), and the byte after ED must have
      // it clear (or it is a surrogate). This is the low nibble of the lead byte that each
      // following byte forbids.
      long forbiddenLead =
          (~ByteSearch.word(bytes, at + 1) >>> 5 & LOW_BITS) * 0x0D ^ 0x0D * LOW_BITS;
      long outOfRange =
          threeByteLeads & ~(((word ^ forbiddenLead) & 0x0F * LOW_BITS) + 0x7F * LOW_BITS);
      if (((high ^ leads ^ expectedContinuations)
                  | (threeByteLeads & word << 3)
                  | overlong
                  | outOfRange)
              != 0
          || high == 0) {
        break;
      }
      carriedContinuations = leads >>> 56 | threeByteLeads >>> 48;
    }
    return carriedContinuations == 0 ? at : endOfCompleteCharacters(bytes, from, at);
  }

  /**
   * Encodes characters into an array, which needs three bytes for each character plus one.
   *
   * @return the number of bytes written; or {@code ~index} if there is an unpaired surrogate at
   *     {@code index}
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
        // In most scripts, two-byte letters alternate with ASCII spaces. A branch would often be
        // mispredicted, so both lengths share this branch-free code.
        int twoByteMask = (0x7F - c) >> 31;
        bytes[end] = (byte) (c ^ ((c ^ (0xC0 | c >> 6)) & twoByteMask));
        bytes[end + 1] = (byte) (0x80 | (c & 0x3F));
        end += 1 - twoByteMask;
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

  /** Returns whether the eight characters from {@code at} on are all ASCII. */
  private static boolean isAscii(char[] chars, int at) {
    int all = 0;
    for (int i = 0; i < 8; i++) {
      all |= chars[at + i];
    }
    return all < 0x80;
  }

  /** Returns {@code end}; or, if the range ends inside a character, the start of that character. */
  public static int endOfCompleteCharacters(byte[] bytes, int from, int end) {
    for (int at = end - 1; at >= Math.max(from, end - 3); at--) {
      if (!isContinuation(bytes[at])) {
        return at + widthFromLeadByte(bytes[at] & 0xFF) > end ? at : end;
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

  /**
   * Decodes a range losslessly into an array that is at least as long as the range, and returns the
   * number of characters written.
   */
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
   * @throws IllegalArgumentException for an unpaired surrogate that does not represent an invalid
   *     byte, since it has no UTF-8 form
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
