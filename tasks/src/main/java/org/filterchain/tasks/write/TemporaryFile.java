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
import org.filterchain.tasks.paths.UnixModes;
import org.filterchain.tasks.paths.ResolvedPath;
import org.filterchain.tasks.paths.FileStat;
import org.filterchain.tasks.threads.IoAction;
import org.jspecify.annotations.Nullable;

/**
 * The one owner of a temporary file, link or folder, from its creation to its rename.
 *
 * <p>Creating, committing and cancelling hold its monitor, so they exclude each other, and nothing
 * follows a cancellation. A commit first makes sure that the name still belongs to what was
 * created. Closing deletes whatever has not been renamed.
 */
public final class TemporaryFile implements TemporaryFileCleanup.Temporary, Closeable {
  private static final String PREFIX = ".filterchain-";
  private static final Pattern NAME = Pattern.compile("\\.filterchain-[0-9a-f]{1,16}\\.tmp(\\.d)?");

  private final FolderHandle folder;
  private final TemporaryFileCleanup cleanup;
  private final Path path;
  private @Nullable FileChannel channel;
  private @Nullable Object key;

  /** Whether the file system shows a file only once it is closed, as that of a ZIP file does. */
  private boolean appearsOnClose;

  private boolean mayExist;
  private boolean cancelled;

  /** Chooses a name. It is short, as that of the destination may be as long as names can be. */
  TemporaryFile(FolderHandle folder, TemporaryFileCleanup cleanup) {
    this.folder = folder;
    this.cleanup = cleanup;
    this.path =
        folder
            .path()
            .resolve(PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
  }

  /** Returns whether a file's name is one that only a run of Filterchain gives. */
  public static boolean isTemporaryName(String name) {
    return name.startsWith(PREFIX) && NAME.matcher(name).matches();
  }

  @Override
  public Path path() {
    return path;
  }

  /** Creates it by a step, which makes something at {@link #path}. */
  synchronized void create(IoAction creation) throws IOException {
    cleanup.register(this);
    checkNotCancelled();
    mayExist = true;
    creation.run();
    try {
      key = folder.attributes(path).fileKey();
    } catch (NoSuchFileException e) {
      if (channel == null || Linux.isNativePath(path)) {
        throw takenAway();
      }
      appearsOnClose = true;
    }
  }

  /**
   * Creates it as an empty file, and returns the stream to fill it. Closing that closes the file.
   *
   * @param access makes the file private; with null it is as open as any new file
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
                    path, Set.of(CREATE_NEW, WRITE), UnixModes.creationAttributes(path, access.privateMode()));
          }
        });
    return Channels.newOutputStream(requireNonNull(channel));
  }

  /** Makes the file's content and attributes durable. */
  void sync() throws IOException {
    if (!appearsOnClose) {
      requireNonNull(channel).force(true);
    }
  }

  /** A step that works on the temporary by its path. */
  @FunctionalInterface
  interface Use {
    void run(FileStat stat) throws IOException;
  }

  /** Takes such a step, which no cancellation cuts short. */
  synchronized void use(Use step) throws IOException {
    checkNotCancelled();
    if (appearsOnClose) {
      requireNonNull(channel).close();
      key = folder.attributes(path).fileKey();
    }
    try {
      FileStat stat = FileStat.of(path);
      if (!Objects.equals(stat.fileKey(), key)) {
        throw takenAway();
      }
      step.run(stat);
    } catch (NoSuchFileException e) {
      ResolvedPath.checkNoSymlinks(folder.path());
      throw Files.exists(path, NOFOLLOW_LINKS) ? e : takenAway();
    }
  }

  /** Closes the file, and takes the step that puts it in its place, or gives up. */
  synchronized void commit(IoAction step) throws IOException {
    checkNotCancelled();
    checkIsOurs();
    // Closing can reveal a failed write, as on NFS, and Windows renames no open file.
    if (channel != null) {
      channel.close();
    }
    step.run();
  }

  /** Within a commit, gives it another name in its folder. */
  synchronized void renameTo(Path target) throws IOException {
    ResolvedPath.checkNoSymlinks(folder.path());
    folder.rename(path, target);
    mayExist = false;
  }

  /** Within a commit, leaves it on the disk for the user. */
  synchronized void keep() {
    mayExist = false;
  }

  /** While the file is open its key cannot pass to another, so an equal key is proof. */
  private void checkIsOurs() throws IOException {
    try {
      BasicFileAttributes found = folder.attributes(path);
      if (Objects.equals(found.fileKey(), key)
          && (channel == null || appearsOnClose || found.size() == channel.position())) {
        return;
      }
    } catch (NoSuchFileException e) {
      mayExist = false;
    }
    throw takenAway();
  }

  private static IOException takenAway() {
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
        // Its creation has failed.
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
      // If this fails, the cleanup tries again and tells the user.
      cancel();
      cleanup.unregister(this);
    }
  }
}
