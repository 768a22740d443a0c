package org.filterchain.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/**
 * A stream of UTF-8 that is pulled block by block, by one thread at a time.
 *
 * <p>Blocks have any size, and may end anywhere, even inside a character. A source returns what it
 * has rather than wait for more, so that a live pipe stays live. Most filters get their source from
 * a {@link Rewriter}, and never implement this.
 */
@FunctionalInterface
public interface Source extends Closeable {
  /** Returns the next block, which is valid until the next call, or null at the end. */
  @Nullable Block read() throws IOException;

  /**
   * Tells the source, before its first read, that only its last lines will be used. A file then
   * skips what is certain to come before them.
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
