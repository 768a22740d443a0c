package org.filterchain.tasks.write;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.filterchain.tasks.access.AccessCopier;
import org.filterchain.tasks.linux.Linux;
import org.filterchain.tasks.paths.FileStat;
import org.filterchain.tasks.paths.ResolvedPath;
import org.filterchain.tasks.paths.UnixModes;
import org.filterchain.tasks.threads.IoAction;
import org.jspecify.annotations.Nullable;

/**
 * The sole owner of a temporary file, symlink or folder, from its creation to its rename.
 *
 * <p>Creating, committing and cancelling are synchronized, so they exclude each other, and after a
 * cancellation the other two fail. A commit first checks that the name still refers to what was
 * created. Closing deletes the file unless it has been renamed.
 */
public final class TemporaryFile implements TemporaryFileCleanup.Temporary, Closeable {
  private static final String PREFIX = ".filterchain-";
  private static final Pattern NAME = Pattern.compile("\\.filterchain-[0-9a-f]{1,16}\\.tmp(\\.d)?");

  private final FolderHandle folder;
  private final TemporaryFileCleanup cleanup;
  private final Path path;
  private @Nullable FileChannel channel;
  private @Nullable Object fileKey;

  /**
   * Whether the file system shows a new file only once it is closed, as the ZIP file system does.
   */
  private boolean appearsOnClose;

  private boolean mayExist;
  private boolean cancelled;

  /**
   * Chooses a random name, but creates nothing yet. The name does not include the destination's,
   * which may already have the maximum length.
   */
  TemporaryFile(FolderHandle folder, TemporaryFileCleanup cleanup) {
    this.folder = folder;
    this.cleanup = cleanup;
    this.path =
        folder
            .path()
            .resolve(PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
  }

  /** Returns whether a name is that of a temporary file of some Filterchain run. */
  public static boolean isTemporaryName(String name) {
    return name.startsWith(PREFIX) && NAME.matcher(name).matches();
  }

  @Override
  public Path path() {
    return path;
  }

  /** Runs an action that creates something at {@link #path}, and records the file key of that. */
  synchronized void create(IoAction creation) throws IOException {
    cleanup.register(this);
    checkNotCancelled();
    mayExist = true;
    creation.run();
    try {
      fileKey = folder.attributes(path).fileKey();
    } catch (NoSuchFileException e) {
      if (channel == null || Linux.isNativePath(path)) {
        throw tamperedWith();
      }
      appearsOnClose = true;
    }
  }

  /**
   * Creates an empty regular file, and returns the stream that fills it. Closing the stream closes
   * the file.
   *
   * @param access makes the file private; if null, it gets the permissions of any new file
   */
  OutputStream createFile(@Nullable AccessCopier access) throws IOException {
    create(
        () -> {
          if (access == null) {
            channel = folder.open(path, Set.of(CREATE_NEW, WRITE));
          } else if (access.createAsCopy(path)) {
            channel = folder.open(path, Set.of(TRUNCATE_EXISTING, WRITE, NOFOLLOW_LINKS));
          } else {
            channel =
                folder.open(
                    path,
                    Set.of(CREATE_NEW, WRITE),
                    UnixModes.creationAttributes(path, access.privateMode()));
          }
        });
    return Channels.newOutputStream(requireNonNull(channel));
  }

  /** Fsyncs the file's content and attributes. */
  void sync() throws IOException {
    if (!appearsOnClose) {
      requireNonNull(channel).force(true);
    }
  }

  /** An action that works on the temporary file by its path, and is given its current stat. */
  @FunctionalInterface
  interface StatAction {
    void run(FileStat stat) throws IOException;
  }

  /**
   * Checks that the path still refers to this file, and runs an action on it. A cancellation waits
   * for the action.
   */
  synchronized void withStat(StatAction action) throws IOException {
    checkNotCancelled();
    if (appearsOnClose) {
      requireNonNull(channel).close();
      fileKey = folder.attributes(path).fileKey();
    }
    try {
      FileStat stat = FileStat.of(path);
      if (!Objects.equals(stat.fileKey(), fileKey)) {
        throw tamperedWith();
      }
      action.run(stat);
    } catch (NoSuchFileException e) {
      ResolvedPath.checkNoSymlinks(folder.path());
      throw Files.exists(path, NOFOLLOW_LINKS) ? e : tamperedWith();
    }
  }

  /**
   * Checks and closes the file, and runs the action that puts it in place. A cancellation waits for
   * the action, which may also decide to do nothing.
   */
  synchronized void commit(IoAction action) throws IOException {
    checkNotCancelled();
    checkNotReplaced();
    // Closing can reveal a failed write, as on NFS, and Windows cannot rename an open file.
    if (channel != null) {
      channel.close();
    }
    action.run();
  }

  /** Renames the file within its folder. Call this only from the action of a {@link #commit}. */
  synchronized void renameTo(Path target) throws IOException {
    ResolvedPath.checkNoSymlinks(folder.path());
    folder.rename(path, target);
    mayExist = false;
  }

  /**
   * Leaves the file on the disk for the user. Call this only from the action of a {@link #commit}.
   */
  synchronized void keep() {
    mayExist = false;
  }

  /**
   * Fails if another program has replaced, resized or removed the file. An inode number cannot be
   * reused while the file is open, so an equal file key proves that it is the same file.
   */
  private void checkNotReplaced() throws IOException {
    try {
      BasicFileAttributes attributes = folder.attributes(path);
      if (Objects.equals(attributes.fileKey(), fileKey)
          && (channel == null || appearsOnClose || attributes.size() == channel.position())) {
        return;
      }
    } catch (NoSuchFileException e) {
      mayExist = false;
    }
    throw tamperedWith();
  }

  private static IOException tamperedWith() {
    return new IOException(
        "another program has changed or removed its temporary file, so it is left as it is: run"
            + " again");
  }

  private void checkNotCancelled() throws IOException {
    if (cancelled || Thread.currentThread().isInterrupted()) {
      throw TemporaryFileCleanup.cancellation();
    }
  }

  @Override
  public synchronized void cancel() throws IOException {
    cancelled = true;
    if (mayExist) {
      try {
        folder.delete(path, folder.attributes(path).isDirectory());
      } catch (NoSuchFileException e) {
        // It was never created, or is gone already.
      }
      mayExist = false;
    }
  }

  @Override
  public void close() throws IOException {
    try {
      if (channel != null) {
        channel.close();
      }
    } finally {
      // If deleting fails, the file stays registered, so the cleanup tries again and reports it.
      cancel();
      cleanup.unregister(this);
    }
  }
}
