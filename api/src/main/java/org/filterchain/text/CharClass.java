package org.filterchain.text;

import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.filterchain.bytes.ByteSearch;
import org.filterchain.bytes.Utf8;

/**
 * An immutable set of characters to search for. ASCII text is searched without decoding it.
 *
 * @since 0.1.0
 */
public final class CharClass {
  private static final byte MEMBER = 1;
  private static final byte NON_MEMBER = 2;

  /**
   * Once members average fewer than this many bytes apart, {@link #deleter} stops searching for
   * each one and filters byte by byte, which is then faster.
   */
  private static final int MIN_SEARCH_DISTANCE = 48;

  /**
   * Filtering byte by byte reserves output space for the whole text, so it is limited to texts of
   * this length.
   */
  private static final int MAX_BYTEWISE_LENGTH = 1 << 19;

  /** The number of members that {@link #deleter} finds before it judges their density. */
  private static final int MIN_DENSE_HITS = 8;

  /**
   * Has {@code MEMBER} or {@code NON_MEMBER} for each ASCII byte, and 0 for the other bytes, whose
   * character has to be decoded and tested.
   */
  private final byte[] kinds = new byte[0x100];

  private final IntPredicate members;

  /** The members if they are at most four ASCII characters, which allows a faster search; or "". */
  private final String smallSet;

  /** The bytes of {@link #smallSet}, repeated as needed to make four. */
  private final int packedSmallSet;

  /** One more than the highest ASCII member. */
  private final int asciiLimit;

  /** Whether it is certain that only ASCII characters are members. */
  private final boolean asciiOnly;

  private CharClass(IntPredicate members, String smallSet, boolean asciiOnly) {
    this.asciiOnly = asciiOnly;
    this.members = members;
    this.smallSet = smallSet;
    int values = 0;
    for (int i = 0; i < 4 && !smallSet.isEmpty(); i++) {
      values = values << 8 | smallSet.charAt(i % smallSet.length());
    }
    this.packedSmallSet = values;
    int above = 0;
    for (int c = 0; c < 0x80; c++) {
      kinds[c] = members.test(c) ? MEMBER : NON_MEMBER;
      if (kinds[c] == MEMBER) {
        above = c + 1;
      }
    }
    this.asciiLimit = above;
  }

  /** Returns the set of a string's code points. */
  public static CharClass of(String characters) {
    BitSet members = new BitSet();
    for (int i = 0; i < characters.length(); i = characters.offsetByCodePoints(i, 1)) {
      members.set(characters.codePointAt(i));
    }
    boolean isSmall = characters.length() <= 4 && members.length() <= 0x80;
    return new CharClass(members::get, isSmall ? characters : "", members.length() <= 0x80);
  }

  /** Returns the set of the code points that pass a test, which must be thread-safe. */
  public static CharClass matching(IntPredicate members) {
    return new CharClass(members, "", /* asciiOnly= */ false);
  }

  /** Returns the index of the first member at or after {@code from}, or -1. */
  public int indexIn(Block text, int from) {
    if (smallSet.length() > 2) {
      int found =
          ByteSearch.indexOfAny(
              text.bytes,
              text.start + Objects.checkIndex(from, text.length() + 1),
              text.end,
              packedSmallSet);
      return found < 0 ? -1 : found - text.start;
    }
    if (!smallSet.isEmpty()) {
      return text.indexOfEither(smallSet.charAt(0), smallSet.charAt(smallSet.length() - 1), from);
    }
    int at = from;
    if (asciiLimit <= '0') {
      // All ASCII members are below '0', as white space is, so letters and digits can be skipped
      // eight bytes at a time.
      int found =
          ByteSearch.indexOfBelowOrNonAscii(
              text.bytes,
              text.start + Objects.checkIndex(from, text.length() + 1),
              text.end,
              asciiLimit);
      if (found < 0 || kinds[text.bytes[found] & 0xFF] == MEMBER) {
        return found < 0 ? -1 : found - text.start;
      }
      at = found - text.start;
    }
    at = skip(text, at, /* member= */ false);
    return at < text.length() ? at : -1;
  }

  /** Returns the index of the first non-member at or after {@code from}, or the text's length. */
  public int endOfRun(Block text, int from) {
    int at = text.start + Objects.checkIndex(from, text.length() + 1);
    // Fast path: most runs are one character long.
    boolean single =
        at + 1 < text.end
            && kinds[text.bytes[at] & 0xFF] == MEMBER
            && kinds[text.bytes[at + 1] & 0xFF] == NON_MEMBER;
    return single ? from + 1 : skip(text, from, /* member= */ true);
  }

  /**
   * Returns a rewriter that deletes this set's members. It is stateless, and always consumes all of
   * its input.
   */
  public Rewriter deleter() {
    byte[] retained = new byte[kinds.length];
    for (int value = 0; value < retained.length; value++) {
      retained[value] = (byte) (kinds[value] == MEMBER ? 0 : 1);
    }
    return (text, last, out) -> {
      int at = 0;
      for (int hit, hits = 0; (hit = indexIn(text, at)) >= 0; at = endOfRun(text, hit)) {
        if (asciiOnly
            && text.length() - at <= MAX_BYTEWISE_LENGTH
            && (smallSet.isEmpty() || ++hits > MIN_DENSE_HITS + at / MIN_SEARCH_DISTANCE)) {
          out.writeRetained(text.slice(at), retained);
          return text.length();
        }
        out.write(text, at, hit);
      }
      out.write(text, at, text.length());
      return text.length();
    };
  }

  private int skip(Block text, int from, boolean member) {
    byte[] bytes = text.bytes;
    byte skipped = member ? MEMBER : NON_MEMBER;
    int at = text.start + Objects.checkIndex(from, text.length() + 1);
    while (true) {
      while (at < text.end
          && (kinds[bytes[at] & 0xFF] == skipped || (asciiOnly && !member && bytes[at] < 0))) {
        at++;
      }
      if (at == text.end
          || bytes[at] >= 0
          || members.test(Utf8.codePoint(bytes, at, text.end)) != member) {
        return at - text.start;
      }
      at += Math.max(1, Utf8.width(bytes, at, text.end));
    }
  }
}
