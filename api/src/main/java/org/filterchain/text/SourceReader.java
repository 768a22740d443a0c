package org.filterchain.text;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.Objects;

/** The characters of a source. */
final class SourceReader extends Reader {
  private final Source source;
  private Block cutShort = Block.EMPTY;
  private String chars = "";
  private int position;
  private boolean ended;

  SourceReader(Source source) {
    this.source = source;
  }

  @Override
  public int read() throws IOException {
    return fill() ? chars.charAt(position++) : -1;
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
    int count = Math.min(length, chars.length() - position);
    chars.getChars(position, position + count, buffer, offset);
    position += count;
    return count;
  }

  @Override
  public boolean ready() {
    return position < chars.length();
  }

  private boolean fill() throws IOException {
    while (!ready() && !ended) {
      Block next = source.read();
      ended = next == null;
      Block all = next == null ? cutShort : afterCutShort(next);
      Block whole = ended ? all : all.wholeCharacters();
      cutShort = all.slice(whole.length()).copy();
      chars = whole.toString();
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
