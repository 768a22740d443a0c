package org.filterchain.tasks.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Reads the tracked paths from git's index file, in format versions 2 to 4. */
final class GitIndex {
  private static final int SIGNATURE = 0x44495243; // "DIRC"
  private static final int STAT_DATA_BYTES = 40;
  private static final int EXTENDED_FLAG = 0x4000;

  private GitIndex() {}

  /**
   * Returns the tracked paths, with one character for each byte. Paths that this reader does not
   * understand, such as those in the shared part of a split index, count as untracked. That is the
   * safe side, since it can only cause more files to be skipped.
   */
  static NavigableSet<String> paths(Path file, int hashLength) throws IOException {
    NavigableSet<String> paths = new TreeSet<>();
    ByteBuffer index =
        ByteBuffer.wrap(Files.isRegularFile(file) ? Files.readAllBytes(file) : new byte[0]);
    try {
      int version = index.getInt() == SIGNATURE ? index.getInt() : 0;
      String path = "";
      for (int left = version >= 2 && version <= 4 ? index.getInt() : 0; left > 0; left--) {
        int start = index.position();
        if ((index.position(start + STAT_DATA_BYTES + hashLength).getShort() & EXTENDED_FLAG)
            != 0) {
          index.getShort();
        }
        if (version == 4) {
          // Prefix compression: drop some bytes from the previous path, and append a suffix.
          path = path.substring(0, path.length() - readVarint(index)) + readNulTerminated(index);
        } else {
          path = readNulTerminated(index);
          // Each entry is padded to a multiple of eight bytes.
          index.position(start + ((index.position() - start + 7) & ~7));
        }
        paths.add(path);
      }
      return paths;
    } catch (BufferUnderflowException | IllegalArgumentException | IndexOutOfBoundsException e) {
      return new TreeSet<>();
    }
  }

  private static int readVarint(ByteBuffer index) {
    int value = -1;
    byte next;
    do {
      next = index.get();
      value = ((value + 1) << 7) | (next & 0x7F);
    } while (next < 0);
    return value;
  }

  private static String readNulTerminated(ByteBuffer index) {
    int start = index.position();
    int end = start;
    while (index.get(end) != 0) {
      end++;
    }
    byte[] name = new byte[end - start];
    index.get(name).position(end + 1);
    return new String(name, ISO_8859_1);
  }
}
