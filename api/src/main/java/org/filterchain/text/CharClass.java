package org.filterchain.text;

import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.filterchain.bytes.ByteSearch;
import org.filterchain.bytes.Utf8;

/** An immutable set of characters to search for. ASCII text is searched without decoding it. */
public final class CharClass {
  private static final byte MEMBER = 1;
  private static final byte OTHER = 2;

  /** Members that lie closer than this are removed byte by byte, which beats a search for each. */
  private static final int SPARSE = 48;

  /** That takes room for the whole text, so it is not done for more than a block. */
  private static final int LONGEST_COPIED = 1 << 19;

  /** The kind of each ASCII byte. The other bytes have neither kind, and are decoded. */
  private final byte[] kinds = new byte[0x100];

  private final IntPredicate members;

  /** The members, if they are up to four ASCII characters, which have a faster search. */
  private final String few;

  private final int packed;

  /** One more than the highest ASCII member. */
  private final int limit;

  /** Whether it is certain that only ASCII characters are members. */
  private final boolean ascii;

  private CharClass(IntPredicate members, String few, boolean ascii) {
    this.ascii = ascii;
    this.members = members;
    this.few = few;
    int values = 0;
    for (int i = 0; i < 4 && !few.isEmpty(); i++) {
      values = values << 8 | few.charAt(i % few.length());
    }
    this.packed = values;
    int above = 0;
    for (int c = 0; c < 0x80; c++) {
      kinds[c] = members.test(c) ? MEMBER : OTHER;
      above = kinds[c] == MEMBER ? c + 1 : above;
    }
    this.limit = above;
  }

  /** Returns the set of a string's code points. */
  public static CharClass of(String characters) {
    BitSet members = new BitSet();
    for (int i = 0; i < characters.length(); i = characters.offsetByCodePoints(i, 1)) {
      members.set(characters.codePointAt(i));
    }
    boolean few = characters.length() <= 4 && members.length() <= 0x80;
    return new CharClass(members::get, few ? characters : "", members.length() <= 0x80);
  }

  /** Returns the set of the code points that pass a test, which must be thread-safe. */
  public static CharClass matching(IntPredicate members) {
    return new CharClass(members, "", false);
  }

  /** Returns the index of the first member at or after {@code from}, or -1. */
  public int indexIn(Block text, int from) {
    if (few.length() > 2) {
      int found =
          ByteSearch.indexOfAny(
              text.bytes,
              text.start + Objects.checkIndex(from, text.length() + 1),
              text.end,
              packed);
      return found < 0 ? -1 : found - text.start;
    }
    if (!few.isEmpty()) {
      return text.indexOfEither(few.charAt(0), few.charAt(few.length() - 1), from);
    }
    int at = from;
    if (limit <= '0') {
      // No letter or digit is a member, as with white space, so words are passed over whole.
      int found =
          ByteSearch.indexOfBelowOrNonAscii(
              text.bytes,
              text.start + Objects.checkIndex(from, text.length() + 1),
              text.end,
              limit);
      if (found < 0 || kinds[text.bytes[found] & 0xFF] == MEMBER) {
        return found < 0 ? -1 : found - text.start;
      }
      at = found - text.start;
    }
    at = skip(text, at, false);
    return at < text.length() ? at : -1;
  }

  /** Returns the index after the run of members that starts at {@code from}. */
  public int endOfRun(Block text, int from) {
    int at = text.start + Objects.checkIndex(from, text.length() + 1);
    // The usual run is one character long.
    boolean single =
        at + 1 < text.end
            && kinds[text.bytes[at] & 0xFF] == MEMBER
            && kinds[text.bytes[at + 1] & 0xFF] == OTHER;
    return single ? from + 1 : skip(text, from, true);
  }

  /**
   * Returns a rewriter that removes this set's members. It keeps no state, and uses all it sees.
   */
  public Rewriter deleter() {
    byte[] kept = new byte[kinds.length];
    for (int value = 0; value < kept.length; value++) {
      kept[value] = (byte) (kinds[value] == MEMBER ? 0 : 1);
    }
    return (text, last, out) -> {
      int at = 0;
      for (int hit, hits = 0; (hit = indexIn(text, at)) >= 0; at = endOfRun(text, hit)) {
        if (ascii
            && text.length() - at <= LONGEST_COPIED
            && (few.isEmpty() || ++hits > 8 + at / SPARSE)) {
          out.writeRetained(text.slice(at), kept);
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
    byte skipped = member ? MEMBER : OTHER;
    int at = text.start + Objects.checkIndex(from, text.length() + 1);
    while (true) {
      while (at < text.end
          && (kinds[bytes[at] & 0xFF] == skipped || (ascii && !member && bytes[at] < 0))) {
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
