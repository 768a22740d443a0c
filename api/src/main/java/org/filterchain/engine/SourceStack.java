package org.filterchain.engine;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * A stack of opened sources that are closed together, in reverse order. Reading from it reads the
 * source that was set with {@link #withResult}.
 */
final class SourceStack implements Source {
  private final Deque<Source> open;
  private Source result = () -> null;
  private boolean closed;

  SourceStack(int expected) {
    open = new ArrayDeque<>(expected);
  }

  Source add(Source source) {
    open.push(source);
    return source;
  }

  /** Sets the source that {@link #read} delegates to, and returns this stack. */
  Source withResult(Source blocks) {
    result = blocks;
    return this;
  }

  @Override
  public @Nullable Block read() throws IOException {
    if (closed) {
      throw new IOException("the stream is closed");
    }
    return result.read();
  }

  @Override
  public void close() throws IOException {
    closed = true;
    if (!open.isEmpty()) {
      try {
        open.pop().close();
      } finally {
        close();
      }
    }
  }
}
