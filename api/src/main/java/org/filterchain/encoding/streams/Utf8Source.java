package org.filterchain.encoding.streams;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongSupplier;
import org.filterchain.bytes.Utf8;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/** Passes UTF-8 input on unchanged, in blocks that do not end inside a character. */
public final class Utf8Source implements Source {
  /** How far back from the end of a full buffer a line feed is searched for. */
  private static final int LINE_END_WINDOW = 1024;

  private final InputBuffer buffer;
  private final @Nullable Path file;

  Utf8Source(InputBuffer buffer, @Nullable Path file) {
    this.buffer = buffer;
    this.file = file;
  }

  @Override
  public @Nullable Block read() throws FilterException {
    int end = endOfBlock();
    while (end == buffer.start) {
      if (buffer.fill()) {
        end = endOfBlock();
      } else if (buffer.start == buffer.end) {
        return null;
      } else {
        end = buffer.end;
      }
    }
    Block block = Block.wrap(buffer.bytes, buffer.start, end);
    buffer.start += block.length();

    return block;
  }

  /**
   * Prefers to end a block after a line feed, so that line filters have no partial line to copy.
   */
  private int endOfBlock() {
    int end = buffer.end;
    if (end == buffer.bytes.length) {
      int windowStart = Math.max(buffer.start, end - LINE_END_WINDOW);
      int lineFeed = Block.wrap(buffer.bytes, windowStart, end).lastIndexOf('\n', end);
      if (lineFeed >= 0) {
        return windowStart + lineFeed + 1;
      }
      if (buffer.start > 0 && buffer.start >= end - LINE_END_WINDOW) {
        return buffer.start;
      }
    }
    return Utf8.endOfCompleteCharacters(buffer.bytes, buffer.start, end);
  }

  /** Returns whether the latest block is known to be the last. */
  public boolean isExhausted() {
    return buffer.isExhausted();
  }

  /** Returns whether {@link #lazyLineNumber} works, so that the caller need not count lines. */
  public boolean canLocateLines() {
    return file != null;
  }

  /**
   * Returns a supplier of the line number of the position that is {@code bytes} before the end of
   * the latest block. The supplier reads the file again to count its lines.
   */
  public LongSupplier lazyLineNumber(int bytes) {
    long offset = buffer.offsetOf(buffer.start) - bytes;
    return () -> SeekableLines.lineAt(requireNonNull(file), offset);
  }

  @Override
  public void expectTailOnly(long lines) throws IOException {
    if (file != null) {
      try {
        buffer.skipTo(SeekableLines.offsetBeforeTail(file, lines));
      } catch (IOException e) {
        throw InputErrors.unreadable(buffer.name, e);
      }
    }
  }

  @Override
  public void close() throws IOException {
    buffer.close();
  }
}
