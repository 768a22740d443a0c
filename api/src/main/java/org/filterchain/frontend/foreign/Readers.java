package org.filterchain.frontend.foreign;

import java.io.IOException;
import java.io.Reader;
import java.util.function.UnaryOperator;
import org.filterchain.spi.Filter;
import org.filterchain.text.Source;

/** Lets a {@link Reader} that wraps another be a stage. */
public final class Readers {
  private Readers() {}

  /** Returns a filter that wraps each stream in a new reader. */
  public static Filter filter(UnaryOperator<Reader> wrap) {
    return (in, context) -> {
      Reader upstream = in.asReader();
      Reader reader = wrap.apply(upstream);
      return Source.of(filtersInBulk(reader.getClass()) ? reader : new OneByOne(reader, upstream));
    };
  }

  /**
   * Many readers override {@code read()} alone. The bulk method that they inherit then either
   * passes text through unfiltered, or waits to fill its array, which would stall a live pipe.
   */
  private static boolean filtersInBulk(Class<?> type) {
    try {
      Class<?> single = type.getMethod("read").getDeclaringClass();
      Class<?> bulk =
          type.getMethod("read", char[].class, int.class, int.class).getDeclaringClass();
      return single.isAssignableFrom(bulk);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException("every Reader has both methods", e);
    }
  }

  private static final class OneByOne extends Reader {
    private final Reader reader;
    private final Reader upstream;
    private boolean ended;

    OneByOne(Reader reader, Reader upstream) {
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
