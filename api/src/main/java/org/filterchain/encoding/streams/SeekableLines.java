package org.filterchain.encoding.streams;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.filterchain.text.Block;

/** Finds lines in a UTF-8 file by random access. */
final class SeekableLines {
  private static final int CHUNK = 64 * 1024;

  private SeekableLines() {}

  /**
   * Returns the offset of a line start that is followed by at least {@code lines} complete lines,
   * or 0 if the whole file may be needed.
   */
  static long offsetBeforeTail(Path file, long lines) throws IOException {
    try (SeekableByteChannel channel = Files.newByteChannel(file)) {
      long lineFeeds = 0;
      for (long end = channel.size(); end > CHUNK; end -= CHUNK) {
        Block chunk = read(channel, end - CHUNK, CHUNK);
        // Lone CRs end lines too, so counting LFs alone can only err on the safe side.
        int count = chunk.count('\n');
        lineFeeds += count;
        if (count > 0 && lineFeeds > lines) {
          return end - CHUNK + chunk.indexOf('\n', 0) + 1;
        }
      }
      return 0;
    }
  }

  /** Returns the number of the line that contains an offset, or 0 if the file cannot be read. */
  static long lineAt(Path file, long offset) {
    try (SeekableByteChannel channel = Files.newByteChannel(file)) {
      long line = 1;
      for (long at = 0; at < offset; at += CHUNK) {
        line += read(channel, at, (int) Math.min(CHUNK, offset - at)).count('\n');
      }
      return line;
    } catch (IOException e) {
      return 0;
    }
  }

  private static Block read(SeekableByteChannel channel, long position, int length)
      throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(length);
    channel.position(position);
    int count = 0;
    while (buffer.hasRemaining() && count >= 0) {
      count = channel.read(buffer);
    }
    return Block.wrap(buffer.array(), 0, buffer.position());
  }
}
