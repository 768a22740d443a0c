package org.filterchain.tasks.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/**
 * The tracked paths of git's index file, in format versions 2 to 4, split or sparse. Each path has
 * one character for each byte.
 */
final class GitIndex {
  static final GitIndex EMPTY = new GitIndex(List.of());

  private static final int SIGNATURE = 0x44495243; // "DIRC"
  private static final int LINK_EXTENSION = 0x6C696E6B; // "link"
  private static final int STAT_DATA_BYTES = 40;
  private static final int EXTENDED_FLAG = 0x4000;
  private static final int SKIP_WORKTREE_FLAG = 0x4000;

  /** An entry of a sparse index may be a whole folder, whose path then ends with a slash. */
  private record Entry(String path, boolean skipsWorktree) implements Comparable<Entry> {
    @Override
    public int compareTo(Entry other) {
      return path.compareTo(other.path);
    }
  }

  /** Sorted by path. */
  private final List<Entry> entries;

  private GitIndex(List<Entry> entries) {
    this.entries = entries;
  }

  /** Reads an index; empty if it is damaged, or in a format that this class does not know. */
  static Optional<GitIndex> read(Path file, Path gitFolder, int hashLength) throws IOException {
    if (!Files.isRegularFile(file)) {
      return Optional.of(EMPTY);
    }
    try {
      ByteBuffer index = ByteBuffer.wrap(Files.readAllBytes(file));
      List<Entry> entries = readEntries(index, hashLength);
      while (index.remaining() > hashLength) {
        int signature = index.getInt();
        int length = index.getInt();
        ByteBuffer extension = index.slice(index.position(), length);
        if (signature == LINK_EXTENSION) {
          entries = mergedWithSharedIndex(entries, extension, gitFolder, hashLength);
        }
        index.position(index.position() + length);
      }
      Collections.sort(entries);
      return Optional.of(new GitIndex(entries));
    } catch (BufferUnderflowException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | NoSuchFileException e) {
      return Optional.empty();
    }
  }

  /** Tells from its header alone whether an index can {@linkplain #leavesOut leave a path out}. */
  static boolean hasExtendedFlags(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] header = in.readNBytes(Long.BYTES);
      return header.length == Long.BYTES && ByteBuffer.wrap(header).getInt(Integer.BYTES) > 2;
    }
  }

  /** Returns whether this contains a path or, for a folder, anything below it. */
  boolean tracks(String path, boolean isFolder) {
    return firstFrom(path).path().equals(path)
        || (isFolder && firstFrom(path + "/").path().startsWith(path + "/"));
  }

  /** Returns whether a path has the skip-worktree flag, which a sparse checkout sets. */
  boolean leavesOut(String path) {
    Entry entry = firstFrom(path);
    return entry.skipsWorktree() && entry.path().equals(path);
  }

  private Entry firstFrom(String path) {
    int found = Collections.binarySearch(entries, new Entry(path, false));
    int index = found >= 0 ? found : -found - 1;
    return index < entries.size() ? entries.get(index) : new Entry("", false);
  }

  private static List<Entry> readEntries(ByteBuffer index, int hashLength) {
    int version = index.getInt() == SIGNATURE ? index.getInt() : 0;
    if (version < 2 || version > 4) {
      throw new IllegalArgumentException("unknown format");
    }
    List<Entry> entries = new ArrayList<>();
    String path = "";
    for (int left = index.getInt(); left != 0; left--) {
      int start = index.position();
      short flags = index.position(start + STAT_DATA_BYTES + hashLength).getShort();
      short extendedFlags = (flags & EXTENDED_FLAG) != 0 ? index.getShort() : 0;
      if (version == 4) {
        // Prefix compression: drop some bytes from the previous path, and append a suffix.
        path = path.substring(0, path.length() - readVarint(index)) + readNulTerminated(index);
      } else {
        path = readNulTerminated(index);
        // Each entry is padded to a multiple of eight bytes.
        index.position(start + ((index.position() - start + 7) & ~7));
      }
      entries.add(new Entry(path, (extendedFlags & SKIP_WORKTREE_FLAG) != 0));
    }
    return entries;
  }

  /**
   * A split index holds only the changes to a shared one. Two bitmaps say which shared entries are
   * deleted, and which are replaced by its own first entries. Those have no names.
   */
  private static List<Entry> mergedWithSharedIndex(
      List<Entry> own, ByteBuffer link, Path gitFolder, int hashLength) throws IOException {
    byte[] hash = new byte[hashLength];
    link.get(hash);
    if (Arrays.equals(hash, new byte[hashLength])) {
      return own;
    }
    Path file = gitFolder.resolve("sharedindex." + HexFormat.of().formatHex(hash));
    List<Entry> shared = readEntries(ByteBuffer.wrap(Files.readAllBytes(file)), hashLength);
    BitSet deleted = readBitmap(link, shared.size());
    BitSet replaced = readBitmap(link, shared.size());
    List<Entry> merged = new ArrayList<>();
    int used = 0;
    for (int i = 0; i < shared.size(); i++) {
      Entry flags = replaced.get(i) ? own.get(used++) : shared.get(i);
      if (!deleted.get(i)) {
        merged.add(new Entry(shared.get(i).path(), flags.skipsWorktree()));
      }
    }
    merged.addAll(own.subList(used, own.size()));
    return merged;
  }

  /**
   * Reads an EWAH bitmap. Each marker word has a bit, the number of words that repeat that bit, and
   * the number of literal words that follow it.
   */
  private static BitSet readBitmap(ByteBuffer in, int maxBits) {
    if (!in.hasRemaining()) {
      return new BitSet();
    }
    long[] words = new long[maxBits / Long.SIZE + 1];
    int filled = 0;
    // Skip the number of bits.
    in.getInt();
    for (int left = in.getInt(); left > 0; left--) {
      long marker = in.getLong();
      int repeats = (int) (marker >>> 1);
      Arrays.fill(words, filled, filled + repeats, -(marker & 1));
      filled += repeats;
      for (long literals = marker >>> 33; literals > 0; literals--, left--) {
        words[filled++] = in.getLong();
      }
    }
    // Skip the position of the last marker.
    in.getInt();
    return BitSet.valueOf(words);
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
