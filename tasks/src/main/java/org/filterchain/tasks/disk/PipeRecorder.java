package org.filterchain.tasks.disk;

import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import org.filterchain.tasks.write.AnonymousFile;
import org.jspecify.annotations.Nullable;

/**
 * Lets pipes and devices be read more than once, for example by a dry run and then by the real run.
 * The bytes read from each are spooled to a private temporary file, which is kept until this is
 * closed. Thread-safe.
 */
public final class PipeRecorder implements Closeable {
  private final Map<Object, Recording> recordings = new HashMap<>();

  /**
   * Returns whether a path is a pipe, a device or a socket, whose content can be read only once.
   */
  public static boolean isPipe(Path path) {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class).isOther();
    } catch (IOException e) {
      // The code that opens the path gets the same error, and reports it.
      return false;
    }
  }

  /** Opens a file of any type at its start. A pipe itself is not opened until the first read. */
  public synchronized InputStream open(Path file) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    if (!attributes.isOther()) {
      return Files.newInputStream(file);
    }
    Recording recording =
        recordings.computeIfAbsent(
            requireNonNullElse(attributes.fileKey(), file), unused -> new Recording(file));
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

  /** Closes the pipes and deletes the temporary files. */
  @Override
  public synchronized void close() throws IOException {
    for (Recording recording : recordings.values()) {
      recording.close();
    }
    recordings.clear();
  }

  /** One pipe and the bytes read from it so far. It never reads ahead, as a pipe may be endless. */
  private static final class Recording {
    private final Path file;
    private @Nullable InputStream pipe;
    private @Nullable FileChannel spool;
    private long size;
    private boolean ended;

    Recording(Path file) {
      this.file = file;
    }

    synchronized int read(long position, byte[] buffer, int offset, int length) throws IOException {
      if (spool == null) {
        spool = AnonymousFile.open();
      }
      if (position < size) {
        return spool.read(ByteBuffer.wrap(buffer, offset, length), position);
      }
      if (pipe == null) {
        pipe = Files.newInputStream(file);
      }
      int count = ended ? -1 : pipe.read(buffer, offset, length);
      ended = count < 0;
      try {
        for (ByteBuffer unspooled = ByteBuffer.wrap(buffer, offset, Math.max(count, 0));
            unspooled.hasRemaining(); ) {
          size += spool.write(unspooled, size);
        }
      } catch (IOException e) {
        // Some bytes were read but not spooled, so all further reads must fail.
        spool.close();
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
        if (spool != null) {
          spool.close();
        }
      }
    }
  }
}
