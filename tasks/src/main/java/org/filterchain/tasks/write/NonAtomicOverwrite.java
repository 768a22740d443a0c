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
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.FileNames;
import org.filterchain.tasks.access.AccessCopier;
import org.filterchain.tasks.access.FileAccess;
import org.filterchain.tasks.paths.FileStat;
import org.jspecify.annotations.Nullable;

/**
 * Copies a finished result into a file that cannot be replaced by a rename. This is the only
 * replacement that is not atomic. It therefore runs inside {@link TemporaryFile#commit}, which a
 * shutdown waits for, and it starts again if the thread is interrupted.
 */
final class NonAtomicOverwrite {
  private static final int BUFFER_SIZE = 128 * 1024;
  private final TemporaryFile result;
  private final Path target;
  private final boolean targetExists;
  private long oldSize = -1;

  /** Whether the target holds neither its old content nor the result. */
  private boolean isPartlyWritten;

  private NonAtomicOverwrite(TemporaryFile result, Path target, boolean targetExists) {
    this.result = result;
    this.target = target;
    this.targetExists = targetExists;
  }

  /** Writes the result into the target, and returns the warnings. */
  static List<String> run(
      TemporaryFile result, Path target, boolean targetExists, @Nullable AccessCopier access)
      throws IOException {
    // A moved file keeps its source's access rights, so its content must not be written into a file
    // that more users can read.
    AccessCopier accessToApply =
        targetExists && access != null && !access.reference().isSameAs(FileAccess.of(target))
            ? access
            : null;
    boolean madePrivate = accessToApply != null && AccessCopier.makePrivate(target);
    if (accessToApply != null && !madePrivate && !accessToApply.reference().isWorldReadable()) {
      throw new FileSystemException(
          target.toString(),
          null,
          "it can be neither replaced nor made as private as its source: choose another"
              + " destination");
    }
    new NonAtomicOverwrite(result, target, targetExists).copyOrKeepResult();
    List<String> warnings = new ArrayList<>();
    warnings.add("no rename is possible here, so the finished result was written into the file");
    if (accessToApply != null && madePrivate) {
      warnings.addAll(accessToApply.applyTo(target, FileStat.of(target)));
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
      if (!isPartlyWritten) {
        throw e;
      }
      result.keep();
      throw new IOException(
          FailureMessages.describe(e)
              + ", and it may be damaged: the whole result is in "
              + FileNames.forMessage(result.path()),
          e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /**
   * Writes the part beyond the old end of the file first, so that a full disk is detected while the
   * old content is still intact.
   */
  private void copy() throws IOException {
    // Linux can refuse O_CREAT on another user's file in a sticky folder, even if the file exists.
    try (FileChannel from = FileChannel.open(result.path(), READ);
        FileChannel into = FileChannel.open(target, WRITE, targetExists ? WRITE : CREATE)) {
      boolean wasPartlyWritten = isPartlyWritten;
      if (!wasPartlyWritten) {
        oldSize = into.size();
      }
      long newSize = from.size();
      isPartlyWritten = true;
      try {
        copyRange(from, into, oldSize, newSize);
      } catch (IOException e) {
        if (into.isOpen()) {
          into.truncate(oldSize);
          isPartlyWritten = wasPartlyWritten;
        }
        throw e;
      }
      copyRange(from, into, 0, Math.min(oldSize, newSize));
      into.truncate(newSize);
      into.force(true);
    }
  }

  private static void copyRange(FileChannel from, FileChannel into, long start, long end)
      throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(BUFFER_SIZE);
    for (long position = start; position < end; ) {
      buffer.clear().limit((int) Math.min(buffer.capacity(), end - position));
      if (from.read(buffer, position) < 0) {
        throw new IOException("its temporary file has shrunk");
      }
      position += into.write(buffer.flip(), position);
    }
  }
}
