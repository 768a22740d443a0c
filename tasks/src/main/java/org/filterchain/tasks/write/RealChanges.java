package org.filterchain.tasks.write;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.filterchain.messages.FileNames;
import org.filterchain.tasks.access.Access;
import org.filterchain.tasks.access.AccessCopier;
import org.filterchain.tasks.linux.Flock;
import org.filterchain.tasks.paths.Route;
import org.filterchain.tasks.paths.Stamp;
import org.filterchain.tasks.write.Operation.AccessModel;
import org.jspecify.annotations.Nullable;

/** Makes the changes of one task on the real disk, each in one step. */
public final class RealChanges implements Changes {
  private final Folders folders = new Folders();
  private final Cleanup cleanup = new Cleanup();

  @Override
  public WriteResult write(Write write) throws IOException {
    Path target = write.to().path();
    // A file whose content is in memory is looked at again only if its result differs.
    Stamp existing = write.original() == null ? Stamp.find(target) : null;
    if (existing != null && (!existing.isRegular() || write.to().isOpenStream())) {
      return writeThrough(write, existing);
    }
    if (write.operation().replacesSource() && existing == null && write.original() == null) {
      throw new NoSuchFileException(target.toString());
    }
    try (SafeWrite replacement = new SafeWrite(write, existing, folders, cleanup)) {
      return replacement.run();
    }
  }

  /** A device, a pipe or an open stream cannot be replaced. */
  private static WriteResult writeThrough(Write write, Stamp existing) throws IOException {
    Path target = write.to().path();
    write.to().checkCurrent(target);
    if (Files.isDirectory(target)) {
      throw new FileSystemException(target.toString(), null, "it is a folder: name a file");
    }
    if (write.operation().replacesSource()) {
      throw existing.isRegular() ? Changes.feedsOnItself(target) : Route.redirected(target);
    }
    // Appending keeps what a shell's >> is there to keep.
    try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.APPEND)) {
      write.body().writeTo(out);
    }
    return WriteResult.WRITTEN;
  }

  @Override
  public void link(Operation operation, Path destination, Route to, Path target)
      throws IOException {
    Folder folder = folders.createParentOf(to.path());
    try (TemporaryFile link = new TemporaryFile(folder, cleanup)) {
      link.create(() -> Files.createSymbolicLink(link.path(), target));
      link.commit(() -> link.renameTo(to.path()));
      if (operation.syncsFolder()) {
        folder.sync();
      }
    }
  }

  /** It gets its name last, or a failure could leave it too open for the next run to fill. */
  @Override
  public List<String> createFolder(Operation operation, Route from, Route to) throws IOException {
    Path path = to.path();
    List<String> losses = new ArrayList<>();
    if (Files.isDirectory(path)) {
      return losses;
    }
    from.checkCurrent(from.path());
    AccessCopier access =
        new AccessCopier(
            Access.of(from.path()), operation.accessModel(false) == AccessModel.SOURCE);
    Folder parent = folders.createParentOf(path);
    try (TemporaryFile folder = new TemporaryFile(parent, cleanup)) {
      folder.create(() -> access.createFolder(folder.path()));
      folder.use(stamp -> losses.addAll(access.applyTo(folder.path(), stamp)));
      folder.commit(() -> renameUnlessTaken(folder, path));
      if (operation.syncsFolder()) {
        parent.sync();
      }
    }
    return losses;
  }

  /** Another run may make the same folder at the same time. */
  private static void renameUnlessTaken(TemporaryFile folder, Path path) throws IOException {
    if (Files.exists(path, NOFOLLOW_LINKS)) {
      if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
        throw new FileAlreadyExistsException(path.toString());
      }
      return;
    }
    try {
      folder.renameTo(path);
    } catch (FileSystemException e) {
      if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
        throw e;
      }
    }
  }

  /** Both ends are locked, or two opposite moves could each see its result, and remove both. */
  @Override
  @SuppressWarnings("try") // The lock is only held.
  public void remove(Removal removal) throws IOException {
    Path source = removal.from().path();
    Path result = removal.to().path();
    Stamp read = removal.read();
    Stamp written = removal.written();
    // Two hard links have one lock.
    boolean twoFiles =
        read != null && written != null && !Objects.equals(read.key(), written.key());
    try (Flock lock = twoFiles ? Flock.on(source, result) : null) {
      Folder folder = folders.parentOf(source);
      Route.checkNoLinks(folder.path());
      BasicFileAttributes found = folder.attributes(source);
      if (read != null) {
        read.check(source);
      } else if (found.isRegularFile()) {
        throw Route.redirected(source);
      }
      checkArrived(result, written);
      folder.delete(source, found.isDirectory());
    } catch (NoSuchFileException e) {
      // It is gone, as it was to be.
    }
  }

  private static void checkArrived(Path result, @Nullable Stamp written) throws IOException {
    if (written != null
        ? !written.hasContentOf(Stamp.find(result))
        : !Files.exists(result, NOFOLLOW_LINKS)) {
      throw new IOException(
          "its result " + FileNames.shown(result) + " has been changed or removed, so it stays");
    }
  }

  @Override
  public void close() {
    cleanup.close();
    folders.close();
  }
}
