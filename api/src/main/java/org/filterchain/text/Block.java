package org.filterchain.text;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Objects;
import org.filterchain.bytes.ByteSearch;
import org.filterchain.bytes.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * A read-only view of a range of UTF-8 bytes. Indexes are byte offsets from the start of the view,
 * and searches return -1 when they find nothing.
 *
 * <p>A block from a {@link Source} is valid only until that source is read again, because its array
 * is reused. Call {@link #copy} to keep it longer.
 *
 * <p>A block may contain bytes that are not valid UTF-8. {@link #toString} represents each such
 * byte as one of the unpaired surrogates U+DC80 to U+DCFF, and {@link #of} converts it back, so
 * these bytes survive a round trip through a {@code String}.
 *
 * @since 0.1.0
 */
public final class Block {
  /** The empty block. */
  public static final Block EMPTY = new Block(new byte[0], 0, 0);

  final byte[] bytes;
  final int start;
  final int end;

  Block(byte[] bytes, int start, int end) {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
  }

  /**
   * Encodes a string as UTF-8.
   *
   * @throws IllegalArgumentException if it contains an unpaired surrogate outside U+DC80 to U+DCFF
   */
  public static Block of(String text) {
    byte[] bytes = Utf8.encode(text);
    return new Block(bytes, 0, bytes.length);
  }

  /** Returns a view of a range of an array, which must not change while the view is in use. */
  public static Block wrap(byte[] bytes, int from, int to) {
    Objects.checkFromToIndex(from, to, bytes.length);
    return new Block(bytes, from, to);
  }

  /** Returns the number of bytes. */
  public int length() {
    return end - start;
  }

  /** Returns whether there are no bytes. */
  public boolean isEmpty() {
    return start == end;
  }

  /**
   * Returns the byte at an index. It is safe to compare with an ASCII {@code char}, because no byte
   * of a multi-byte character is in the ASCII range.
   */
  public byte byteAt(int index) {
    return bytes[start + Objects.checkIndex(index, length())];
  }

  /** Returns the code point that starts at {@code index}, or the surrogate for an invalid byte. */
  public int codePointAt(int index) {
    return Utf8.codePoint(bytes, start + Objects.checkIndex(index, length()), end);
  }

  /** Returns the index after the code point, or the invalid byte, that starts at {@code index}. */
  public int endOfCodePoint(int index) {
    return index + Math.max(1, Utf8.width(bytes, start + Objects.checkIndex(index, length()), end));
  }

  /** Returns a view of the bytes from {@code from}, inclusive, to {@code to}, exclusive. */
  public Block slice(int from, int to) {
    Objects.checkFromToIndex(from, to, length());
    return new Block(bytes, start + from, start + to);
  }

  /** Returns a view of everything from an index on. */
  public Block slice(int from) {
    return slice(from, length());
  }

  /** Returns the first index of an ASCII character at or after {@code from}. */
  public int indexOf(char ascii, int from) {
    return relative(ByteSearch.indexOf(bytes, absolute(from), end, ascii));
  }

  /** Returns the first index of a string at or after {@code from}. */
  public int indexOf(Block wanted, int from) {
    return search(wanted, from, /* ignoreCase= */ false);
  }

  /** Like {@link #indexOf(Block, int)}, but ignores the case of ASCII letters. */
  public int indexOfIgnoreCase(Block wanted, int from) {
    return search(wanted, from, /* ignoreCase= */ true);
  }

  private int search(Block wanted, int from, boolean ignoreCase) {
    int tailOffset = wanted.length() - 1;
    if (tailOffset < 0) {
      return from <= length() ? Math.max(from, 0) : -1;
    }
    // The lead byte of a multi-byte character is shared by most letters of its script, so the last
    // byte of the first character makes a more selective prefilter.
    int headOffset = wanted.endOfCodePoint(0) - 1;
    byte head = wanted.bytes[wanted.start + headOffset];
    byte tail = wanted.bytes[wanted.end - 1];
    int at = absolute(from) + headOffset;
    while ((at =
                ByteSearch.indexOfPair(
                    bytes, at, end, head, tailOffset - headOffset, tail, ignoreCase))
            >= 0
        && !regionMatches(wanted, at - headOffset, ignoreCase)) {
      at++;
    }
    return at < 0 ? -1 : relative(at - headOffset);
  }

  private boolean regionMatches(Block wanted, int at, boolean ignoreCase) {
    for (int i = 0; i < wanted.length(); i++) {
      int mine = bytes[at + i];
      int theirs = wanted.bytes[wanted.start + i];
      if (mine != theirs && !(ignoreCase && lowerCase(mine) == lowerCase(theirs))) {
        return false;
      }
    }
    return true;
  }

  private static int lowerCase(int value) {
    return value >= 'A' && value <= 'Z' ? value + ('a' - 'A') : value;
  }

  /** Returns the first index of either of two ASCII characters at or after {@code from}. */
  public int indexOfEither(char one, char other, int from) {
    return relative(ByteSearch.indexOfEither(bytes, absolute(from), end, one, other));
  }

  /** Returns the index of the first non-ASCII byte at or after {@code from}. */
  public int indexOfNonAscii(int from) {
    return relative(ByteSearch.indexOfNonAscii(bytes, absolute(from), end));
  }

  /** Returns the last index of an ASCII character that is less than {@code before}. */
  public int lastIndexOf(char ascii, int before) {
    int at = absolute(before) - 1;
    while (at >= start && bytes[at] != ascii) {
      at--;
    }
    return at - start;
  }

  /** Returns how often an ASCII character occurs. */
  public int count(char ascii) {
    return ByteSearch.count(bytes, start, end, ascii);
  }

  /** Returns whether a string occurs. */
  public boolean contains(Block wanted) {
    return indexOf(wanted, 0) >= 0;
  }

  /** Returns whether a string occurs exactly at the index {@code at}. */
  public boolean startsWith(Block wanted, int at) {
    return at >= 0
        && at <= length() - wanted.length()
        && regionMatches(wanted, start + at, /* ignoreCase= */ false);
  }

  /** Returns whether every byte is ASCII. */
  public boolean isAscii() {
    return indexOfNonAscii(0) < 0;
  }

  /** Returns whether the bytes are valid UTF-8. */
  public boolean isUtf8() {
    return Utf8.indexOfInvalid(bytes, start, end) < 0;
  }

  /** Returns a copy that has its own array, and so stays valid. */
  public Block copy() {
    return new Block(toByteArray(), 0, length());
  }

  /** Returns the bytes in a new array. */
  public byte[] toByteArray() {
    return Arrays.copyOfRange(bytes, start, end);
  }

  /** Writes the bytes to a stream. */
  public void writeTo(OutputStream out) throws IOException {
    out.write(bytes, start, length());
  }

  /** Returns the text, decoded without loss. */
  @Override
  public String toString() {
    return Utf8.decode(bytes, start, end);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Block block
        && Arrays.equals(bytes, start, end, block.bytes, block.start, block.end);
  }

  @Override
  public int hashCode() {
    int hash = 1;
    for (int at = start; at < end; at++) {
      hash = 31 * hash + bytes[at];
    }
    return hash;
  }

  /** Returns this block without the incomplete character at its end, if there is one. */
  Block withoutPartialCharacter() {
    return new Block(bytes, start, Utf8.endOfCompleteCharacters(bytes, start, end));
  }

  private int absolute(int index) {
    return start + Math.max(0, Math.min(index, length()));
  }

  private int relative(int found) {
    return found < 0 ? -1 : found - start;
  }

  /**
   * Returns the eight bytes that start at an index, as a big-endian {@code long}. Bytes beyond the
   * end of the block count as 0.
   *
   * @since 0.2.0
   */
  public long wordAt(int index) {
    int at = start + Objects.checkIndex(index, length() + 1);
    if (at <= end - Long.BYTES) {
      return Long.reverseBytes(ByteSearch.word(bytes, at));
    }
    long word = 0;
    for (int i = 0; i < end - at; i++) {
      word |= (bytes[at + i] & 0xFFL) << (56 - 8 * i);
    }
    return word;
  }
}
