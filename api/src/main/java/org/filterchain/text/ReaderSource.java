package org.filterchain.text;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.filterchain.bytes.Utf8;
import org.jspecify.annotations.Nullable;

/** The characters of a reader, as UTF-8. */
final class ReaderSource implements Source {
  private static final int LARGEST = 32 * 1024;

  private final Reader reader;
  private char[] chars = new char[512];
  private byte[] bytes = new byte[3 * chars.length + 1];
  private boolean filled;

  /** 1 while the first half of a surrogate pair waits at the start of the buffer. */
  private int held;

  private boolean ended;

  ReaderSource(Reader reader) {
    this.reader = reader;
  }

  @Override
  public @Nullable Block read() throws IOException {
    while (!ended) {
      // Most texts are short, so the buffers grow only for one that fills them.
      if (filled && chars.length < LARGEST) {
        chars = Arrays.copyOf(chars, 8 * chars.length);
        bytes = new byte[3 * chars.length + 1];
      }
      int count = reader.read(chars, held, chars.length - held);
      filled = held + count == chars.length;
      ended = count < 0;
      int length = held + Math.max(count, 0);
      held = !ended && length > 0 && Character.isHighSurrogate(chars[length - 1]) ? 1 : 0;
      if (length > held) {
        Block block = encoded(length - held);
        chars[0] = chars[length - 1];
        return block;
      }
    }
    return null;
  }

  /** Half a pair may stand for a stray byte, which only a string's encoding knows. */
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
