package org.filterchain.text;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.Objects;
import org.filterchain.bytes.Utf8;

/** Adapts a {@link Source} to a {@link Reader}, by decoding its blocks losslessly. */
final class SourceReader extends Reader {
  private static final int MAX_DECODED_AT_ONCE = 16 * 1024;

  private final Source source;
  private Block partialCharacter = Block.EMPTY;
  private Block undecoded = Block.EMPTY;
  private char[] chars = {};
  private int size;
  private int position;
  private boolean ended;

  SourceReader(Source source) {
    this.source = source;
  }

  @Override
  public int read() throws IOException {
    return fill() ? chars[position++] : -1;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, buffer.length);
    if (length == 0) {
      return 0;
    }
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, size - position);
    System.arraycopy(chars, position, buffer, offset, count);
    position += count;
    return count;
  }

  @Override
  public boolean ready() {
    return position < size || !undecoded.isEmpty();
  }

  private boolean fill() throws IOException {
    while (!ready() && !ended) {
      Block next = source.read();
      ended = next == null;
      Block all = next == null ? partialCharacter : prependPartialCharacter(next);
      undecoded = ended ? all : all.withoutPartialCharacter();
      partialCharacter = all.slice(undecoded.length()).copy();
    }
    if (position == size && !undecoded.isEmpty()) {
      Block part =
          undecoded.length() > MAX_DECODED_AT_ONCE
              ? undecoded.slice(0, MAX_DECODED_AT_ONCE).withoutPartialCharacter()
              : undecoded;
      undecoded = undecoded.slice(part.length());
      if (chars.length < part.length()) {
        chars = new char[part.length()];
      }
      size = Utf8.decode(part.bytes, part.start, part.end, chars);
      position = 0;
    }
    return ready();
  }

  private Block prependPartialCharacter(Block next) {
    if (partialCharacter.isEmpty()) {
      return next;
    }
    byte[] both = Arrays.copyOf(partialCharacter.bytes, partialCharacter.length() + next.length());
    System.arraycopy(next.bytes, next.start, both, partialCharacter.length(), next.length());
    return new Block(both, 0, both.length);
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
