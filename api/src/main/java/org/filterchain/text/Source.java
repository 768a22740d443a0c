package org.filterchain.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/**
 * A stream of UTF-8 that is read block by block, by one thread at a time. Each stage of a chain is
 * a source that pulls from the one before it.
 *
 * <p>Blocks can have any size and end anywhere, even inside a character. A source should return
 * what it has rather than wait for more, so that output from a live pipe is not delayed. Most
 * filters get their source from {@link Rewriter#open}, and need not implement this interface.
 *
 * @since 0.1.0
 */
@FunctionalInterface
public interface Source extends Closeable {
  /** Returns the next block, which is valid until the next call, or null at the end. */
  @Nullable Block read() throws IOException;

  /**
   * Hints, before the first read, that only the last {@code lines} lines will be used. A source
   * that reads a file can then skip most of what precedes them.
   */
  default void expectTailOnly(long lines) throws IOException {}

  /**
   * Releases what this source acquired itself. The chain closes each of its stages, so a stage need
   * not close its input.
   */
  @Override
  default void close() throws IOException {}

  /** Returns a reader that decodes this source without loss, and closes it when it is closed. */
  default Reader asReader() {
    return new SourceReader(this);
  }

  /** Returns a source of a reader's characters, which closes the reader when it is closed. */
  static Source of(Reader reader) {
    return new ReaderSource(reader);
  }
}
