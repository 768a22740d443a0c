package org.filterchain.frontend.foreign;

import java.io.IOException;
import java.io.Reader;
import java.util.function.UnaryOperator;
import org.filterchain.spi.Filter;
import org.filterchain.text.Source;

/**
 * Adapts a {@link Reader} that wraps another, such as a {@code FilterReader}, to a {@link Filter}.
 */
public final class ReaderFilters {
  private ReaderFilters() {}

  /** Returns a filter that wraps each stream in a new reader. */
  public static Filter filter(UnaryOperator<Reader> wrap) {
    return (in, context) -> {
      Reader upstream = in.asReader();
      Reader reader = wrap.apply(upstream);
      return Source.of(
          hasUsableBulkRead(reader.getClass()) ? reader : new CharByCharReader(reader, upstream));
    };
  }

  /**
   * Returns whether a reader's {@code read(char[], int, int)} can be used. Many readers override
   * only {@code read()}. The bulk method that they inherit then either passes text through
   * unfiltered, or waits to fill its array, which would stall a live pipe.
   */
  private static boolean hasUsableBulkRead(Class<?> type) {
    try {
      Class<?> single = type.getMethod("read").getDeclaringClass();
      Class<?> bulk =
          type.getMethod("read", char[].class, int.class, int.class).getDeclaringClass();
      return single.isAssignableFrom(bulk);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException("every Reader has both methods", e);
    }
  }

  /** Reads one character at a time, and returns early at the end of a line if no input is ready. */
  private static final class CharByCharReader extends Reader {
    private final Reader reader;
    private final Reader upstream;
    private boolean ended;

    CharByCharReader(Reader reader, Reader upstream) {
      this.reader = reader;
      this.upstream = upstream;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = 0;
      while (count < length && !ended) {
        int c = reader.read();
        ended = c < 0;
        if (!ended) {
          buffer[offset + count++] = (char) c;
        }
        if (c == '\n' && !upstream.ready()) {
          break;
        }
      }
      return count == 0 && ended ? -1 : count;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
