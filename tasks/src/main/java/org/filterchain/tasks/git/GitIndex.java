package org.filterchain.tasks.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Reads the paths of git's index, in its versions 2 to 4. */
final class GitIndex {
  private static final int SIGNATURE = 0x44495243;
  private static final int STATUS_BYTES = 40;
  private static final int HAS_MORE_FLAGS = 0x4000;

  private GitIndex() {}

  /**
   * Returns them with a character for each byte. What is not understood, as the shared part of a
   * split index, counts as untracked: that can only leave more files alone.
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
        if ((index.position(start + STATUS_BYTES + hashLength).getShort() & HAS_MORE_FLAGS) != 0) {
          index.getShort();
        }
        if (version == 4) {
          path = path.substring(0, path.length() - number(index)) + name(index);
        } else {
          path = name(index);
          index.position(start + ((index.position() - start + 7) & ~7));
        }
        paths.add(path);
      }
      return paths;
    } catch (BufferUnderflowException | IllegalArgumentException | IndexOutOfBoundsException e) {
      return new TreeSet<>();
    }
  }

  private static int number(ByteBuffer index) {
    int value = -1;
    byte next;
    do {
      next = index.get();
      value = ((value + 1) << 7) | (next & 0x7F);
    } while (next < 0);
    return value;
  }

  private static String name(ByteBuffer index) {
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
