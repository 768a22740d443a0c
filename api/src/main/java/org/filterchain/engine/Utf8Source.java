package org.filterchain.engine;

import java.io.IOException;
import java.nio.file.Path;
import org.filterchain.engine.bytes.Utf8;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/** Hands on UTF-8 input as it is, and tells the watch of the first byte that is not valid. */
final class Utf8Source implements Source {
  private final InputBuffer buffer;
  private final @Nullable Path file;
  private final Utf8Watch watch;
  private boolean watching;

  /** The line at the buffer's start. For a file it is not kept, but counted if it is needed. */
  private long line = 1;

  /** Creates the source; {@code file} is the regular file behind the buffer, if there is one. */
  Utf8Source(InputBuffer buffer, @Nullable Path file, Opener.Request request) {
    this.buffer = buffer;
    this.file = file;
    this.watch = request.watch();
    this.watching = !request.undecoded();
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
    Block block = Block.wrap(buffer.bytes, buffer.start, watching ? inspect(end) : end);
    buffer.start += block.length();
    line += watching && file == null ? block.count('\n') : 0;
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
    return Utf8.wholeEnd(buffer.bytes, buffer.start, end);
  }

  /** Returns where the block ends. Valid text goes first, as a filter may stop within it. */
  private int inspect(int end) throws FilterException {
    int stray = Utf8.indexOfStray(buffer.bytes, buffer.start, end);
    if (stray < 0) {
      return end;
    }
    if (stray > buffer.start) {
      return stray;
    }
    watching = false;
    long offset = buffer.offsetOf(stray);
    watch.strayAt(
        () -> OpenText.place(buffer.name, file == null ? line : FileLines.lineAt(file, offset)));
    return end;
  }

  @Override
  public void expectTailOnly(long lines) throws IOException {
    if (file != null) {
      try {
        buffer.skipTo(FileLines.offsetBeforeTail(file, lines));
      } catch (IOException e) {
        throw InputBuffer.unreadable(buffer.name, e);
      }
    }
  }

  @Override
  public void close() throws IOException {
    buffer.close();
  }
}
