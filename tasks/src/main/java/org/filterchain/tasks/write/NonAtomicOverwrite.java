package org.filterchain.tasks.write;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.filterchain.messages.FileNames;
import org.filterchain.messages.Reasons;
import org.filterchain.tasks.access.FileAccess;
import org.filterchain.tasks.access.AccessCopier;
import org.filterchain.tasks.paths.FileStat;
import org.jspecify.annotations.Nullable;

/**
 * Copies a finished result into a file that no rename can replace. This is the one write that is
 * not atomic, so it runs within a commit, which a shutdown waits for, and no interrupt stops it.
 */
final class NonAtomicOverwrite {
  private final TemporaryFile result;
  private final Path target;
  private final boolean exists;
  private long oldSize = -1;

  /** Whether the target holds neither its old content nor the result. */
  private boolean isMixed;

  private NonAtomicOverwrite(TemporaryFile result, Path target, boolean exists) {
    this.result = result;
    this.target = target;
    this.exists = exists;
  }

  /** Writes the result into the target, and returns the warnings. */
  static List<String> run(
      TemporaryFile result, Path target, boolean exists, @Nullable AccessCopier access)
      throws IOException {
    // A moved file brings its access along, and so must not be written into one that is more open.
    AccessCopier brought =
        exists && access != null && !access.reference().isSameAs(FileAccess.of(target)) ? access : null;
    boolean closed = brought != null && AccessCopier.makePrivate(target);
    if (brought != null && !closed && !brought.reference().isPublic()) {
      throw new FileSystemException(
          target.toString(),
          null,
          "it can be neither replaced nor made as private as its source: choose another"
              + " destination");
    }
    new NonAtomicOverwrite(result, target, exists).copyOrKeepResult();
    List<String> warnings = new ArrayList<>();
    warnings.add("no rename is possible here, so the finished result was written into the file");
    if (brought != null && closed) {
      warnings.addAll(brought.applyTo(target, FileStat.of(target)));
    }
    return warnings;
  }

  private void copyOrKeepResult() throws IOException {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          copy();
          return;
        } catch (ClosedByInterruptException e) {
          Thread.interrupted();
          interrupted = true;
        }
      }
    } catch (IOException e) {
      if (!isMixed) {
        throw e;
      }
      result.keep();
      throw new IOException(
          Reasons.describe(e)
              + ", and it may be damaged: the whole result is in "
              + FileNames.shown(result.path()),
          e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** What goes beyond the old end is written first, so a full disk finds the old content whole. */
  private void copy() throws IOException {
    // Linux refuses CREATE on another user's file in a sticky folder, even if that exists.
    try (FileChannel from = FileChannel.open(result.path(), READ);
        FileChannel into = FileChannel.open(target, WRITE, exists ? WRITE : CREATE)) {
      boolean wasMixed = isMixed;
      if (!wasMixed) {
        oldSize = into.size();
      }
      long newSize = from.size();
      isMixed = true;
      try {
        transfer(from, into, oldSize, newSize);
      } catch (IOException e) {
        if (into.isOpen()) {
          into.truncate(oldSize);
          isMixed = wasMixed;
        }
        throw e;
      }
      transfer(from, into, 0, Math.min(oldSize, newSize));
      into.truncate(newSize);
      into.force(true);
    }
  }

  private static void transfer(FileChannel from, FileChannel into, long start, long end)
      throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 17);
    for (long at = start; at < end; ) {
      buffer.clear().limit((int) Math.min(buffer.capacity(), end - at));
      if (from.read(buffer, at) < 0) {
        throw new IOException("its temporary file has shrunk");
      }
      at += into.write(buffer.flip(), at);
    }
  }
}
