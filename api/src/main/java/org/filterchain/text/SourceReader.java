package org.filterchain.text;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.Objects;
import org.filterchain.bytes.Utf8;

/** The characters of a source. */
final class SourceReader extends Reader {
  private static final int STEP = 16 * 1024;

  private final Source source;
  private Block cutShort = Block.EMPTY;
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
      Block all = next == null ? cutShort : afterCutShort(next);
      undecoded = ended ? all : all.withoutPartialCharacter();
      cutShort = all.slice(undecoded.length()).copy();
    }
    if (position == size && !undecoded.isEmpty()) {
      Block part =
          undecoded.length() > STEP
              ? undecoded.slice(0, STEP).withoutPartialCharacter()
              : undecoded;
      undecoded = undecoded.slice(part.length());
      chars = chars.length < part.length() ? new char[part.length()] : chars;
      size = Utf8.decode(part.bytes, part.start, part.end, chars);
      position = 0;
    }
    return ready();
  }

  private Block afterCutShort(Block next) {
    if (cutShort.isEmpty()) {
      return next;
    }
    byte[] both = Arrays.copyOf(cutShort.bytes, cutShort.length() + next.length());
    System.arraycopy(next.bytes, next.start, both, cutShort.length(), next.length());
    return new Block(both, 0, both.length);
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
