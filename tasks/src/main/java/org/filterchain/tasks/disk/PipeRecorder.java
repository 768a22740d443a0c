package org.filterchain.tasks.disk;

import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lets pipes and devices be read more than once, as by a dry run and then by the real one. What is
 * read of each is kept in a private temporary file until this is closed. Thread-safe.
 */
public final class PipeRecorder implements Closeable {
  private final Map<Object, Recording> recordings = new HashMap<>();

  /** Returns whether reading a path uses it up. */
  public static boolean isPipe(Path path) {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class).isOther();
    } catch (IOException e) {
      // Whoever opens it meets the same, and reports it.
      return false;
    }
  }

  /** Opens any file from its start. A pipe is opened only when it is first read. */
  public synchronized InputStream open(Path file) throws IOException {
    BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
    if (!found.isOther()) {
      return Files.newInputStream(file);
    }
    Recording recording =
        recordings.computeIfAbsent(
            requireNonNullElse(found.fileKey(), file), unused -> new Recording(file));
    return new InputStream() {
      private long position;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
      }

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = length == 0 ? 0 : recording.read(position, buffer, offset, length);
        position += Math.max(count, 0);
        return count;
      }
    };
  }

  /** Closes the pipes, and deletes what was kept. */
  @Override
  public synchronized void close() throws IOException {
    for (Recording recording : recordings.values()) {
      recording.close();
    }
    recordings.clear();
  }

  /** Only what is asked for is read, since a pipe need never end. */
  private static final class Recording {
    private final Path file;
    private @Nullable InputStream pipe;
    private @Nullable FileChannel kept;
    private long size;
    private boolean ended;

    Recording(Path file) {
      this.file = file;
    }

    synchronized int read(long position, byte[] buffer, int offset, int length) throws IOException {
      if (kept == null) {
        kept =
            FileChannel.open(
                Files.createTempFile("filterchain", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      if (position < size) {
        return kept.read(ByteBuffer.wrap(buffer, offset, length), position);
      }
      if (pipe == null) {
        pipe = Files.newInputStream(file);
      }
      int count = ended ? -1 : pipe.read(buffer, offset, length);
      ended = count < 0;
      try {
        for (ByteBuffer fresh = ByteBuffer.wrap(buffer, offset, Math.max(count, 0));
            fresh.hasRemaining(); ) {
          size += kept.write(fresh, size);
        }
      } catch (IOException e) {
        // Some bytes are gone, so nobody may read on.
        kept.close();
        pipe.close();
        throw e;
      }
      return count;
    }

    synchronized void close() throws IOException {
      try {
        if (pipe != null) {
          pipe.close();
        }
      } finally {
        if (kept != null) {
          kept.close();
        }
      }
    }
  }
}
