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

/** Hands on UTF-8 input as it is, in blocks of whole characters. */
public final class Utf8Source implements Source {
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

  /** A block that ends with a line leaves line filters nothing to carry over. */
  private int endOfBlock() {
    int end = buffer.end;
    if (end == buffer.bytes.length) {
      int nearby = Math.max(buffer.start, end - 1024);
      int feed = Block.wrap(buffer.bytes, nearby, end).lastIndexOf('\n', end);
      if (feed >= 0) {
        return nearby + feed + 1;
      }
      if (buffer.start > 0 && buffer.start >= end - 1024) {
        return buffer.start;
      }
    }
    return Utf8.endOfCompleteCharacters(buffer.bytes, buffer.start, end);
  }

  /** Returns whether the latest block is known to be the last. */
  public boolean isExhausted() {
    return buffer.isExhausted();
  }

  /** Returns whether {@link #lineBefore} works, so that nobody has to count the lines. */
  public boolean canLocateLines() {
    return file != null;
  }

  /** Returns what finds the line that lies some bytes before the end of the latest block. */
  public LongSupplier lazyLineNumber(int bytes) {
    long offset = buffer.offsetOf(buffer.start) - bytes;
    return () -> FileLines.lineAt(requireNonNull(file), offset);
  }

  @Override
  public void expectTailOnly(long lines) throws IOException {
    if (file != null) {
      try {
        buffer.skipTo(FileLines.offsetBeforeTail(file, lines));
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
