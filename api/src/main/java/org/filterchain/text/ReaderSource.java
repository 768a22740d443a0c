package org.filterchain.text;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.filterchain.bytes.Utf8;
import org.jspecify.annotations.Nullable;

/** Adapts a {@link Reader} to a {@link Source}, by encoding its characters as UTF-8. */
final class ReaderSource implements Source {
  private static final int MAX_BUFFER_CHARS = 32 * 1024;

  private final Reader reader;
  private char[] chars = new char[512];
  private byte[] bytes = new byte[3 * chars.length + 1];
  private boolean lastReadFilledBuffer;

  /** 1 while a high surrogate from the previous read is at the start of {@code chars}; else 0. */
  private int carried;

  private boolean ended;

  ReaderSource(Reader reader) {
    this.reader = reader;
  }

  @Override
  public @Nullable Block read() throws IOException {
    while (!ended) {
      // Most texts are short, so the buffers grow only for one that fills them.
      if (lastReadFilledBuffer && chars.length < MAX_BUFFER_CHARS) {
        chars = Arrays.copyOf(chars, 8 * chars.length);
        bytes = new byte[3 * chars.length + 1];
      }
      int count = reader.read(chars, carried, chars.length - carried);
      lastReadFilledBuffer = carried + count == chars.length;
      ended = count < 0;
      int length = carried + Math.max(count, 0);
      carried = !ended && length > 0 && Character.isHighSurrogate(chars[length - 1]) ? 1 : 0;
      if (length > carried) {
        Block block = encoded(length - carried);
        chars[0] = chars[length - 1];
        return block;
      }
    }
    return null;
  }

  /**
   * Encodes the first {@code length} characters. The fast array encoder stops at an unpaired
   * surrogate, which may represent an invalid byte; {@link Block#of} handles that case.
   */
  private Block encoded(int length) throws IOException {
    int size = Utf8.encode(chars, length, bytes);
    try {
      return size >= 0 ? new Block(bytes, 0, size) : Block.of(new String(chars, 0, length));
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
