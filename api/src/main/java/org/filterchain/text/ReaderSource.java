package org.filterchain.text;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** The characters of a reader, as UTF-8. */
final class ReaderSource implements Source {
  private final Reader reader;
  private final char[] chars = new char[8192];

  /** 1 while the first half of a surrogate pair waits at the start of the buffer. */
  private int held;

  private boolean ended;

  ReaderSource(Reader reader) {
    this.reader = reader;
  }

  @Override
  public @Nullable Block read() throws IOException {
    while (!ended) {
      int count = reader.read(chars, held, chars.length - held);
      ended = count < 0;
      int length = held + Math.max(count, 0);
      held = !ended && length > 0 && Character.isHighSurrogate(chars[length - 1]) ? 1 : 0;
      if (length > held) {
        String text = new String(chars, 0, length - held);
        chars[0] = chars[length - 1];
        try {
          return Block.of(text);
        } catch (IllegalArgumentException e) {
          throw new IOException(e.getMessage(), e);
        }
      }
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
