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
import org.filterchain.tasks.access.FileAccess;
import org.filterchain.tasks.access.AccessCopier;
import org.filterchain.tasks.linux.Flock;
import org.filterchain.tasks.paths.ResolvedPath;
import org.filterchain.tasks.paths.FileStat;
import org.filterchain.tasks.write.Operation.AccessOrigin;
import org.jspecify.annotations.Nullable;

/** Makes the changes of one task on the real disk, each in one step. */
public final class RealDiskWriter implements DiskWriter {
  private final VerifiedFolders folders = new VerifiedFolders();
  private final TemporaryFileCleanup cleanup = new TemporaryFileCleanup();

  @Override
  public WriteResult write(WriteRequest request) throws IOException {
    Path target = request.to().path();
    // A file whose content is in memory is looked at again only if its result differs.
    FileStat existing = request.originalBytes() == null ? FileStat.ifExists(target) : null;
    if (existing != null && (!existing.isRegular() || request.to().isDescriptorLink())) {
      return writeThrough(request, existing);
    }
    if (request.operation().replacesSource() && existing == null && request.originalBytes() == null) {
      throw new NoSuchFileException(target.toString());
    }
    try (SafeWrite replacement = new SafeWrite(request, existing, folders, cleanup)) {
      return replacement.run();
    }
  }

  /** A device, a pipe or an open stream cannot be replaced. */
  private static WriteResult writeThrough(WriteRequest request, FileStat existing) throws IOException {
    Path target = request.to().path();
    request.to().checkNotRedirected(target);
    if (Files.isDirectory(target)) {
      throw new FileSystemException(target.toString(), null, "it is a folder: name a file");
    }
    if (request.operation().replacesSource()) {
      throw existing.isRegular() ? DiskWriter.inputIsOutput(target) : ResolvedPath.redirected(target);
    }
    // Appending keeps what a shell's >> is there to keep.
    try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.APPEND)) {
      request.content().writeTo(out);
    }
    return WriteResult.WRITTEN;
  }

  @Override
  public void link(Operation operation, Path destination, ResolvedPath to, Path target)
      throws IOException {
    FolderHandle folder = folders.createParentOf(to.path());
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
  public List<String> createFolder(Operation operation, ResolvedPath from, ResolvedPath to) throws IOException {
    Path path = to.path();
    List<String> losses = new ArrayList<>();
    if (Files.isDirectory(path)) {
      return losses;
    }
    from.checkNotRedirected(from.path());
    AccessCopier access =
        new AccessCopier(
            FileAccess.of(from.path()), operation.accessOrigin(false) == AccessOrigin.SOURCE);
    FolderHandle parent = folders.createParentOf(path);
    try (TemporaryFile folder = new TemporaryFile(parent, cleanup)) {
      folder.create(() -> access.createFolder(folder.path()));
      folder.use(stat -> losses.addAll(access.applyTo(folder.path(), stat)));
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
  public void remove(RemovalRequest request) throws IOException {
    Path source = request.from().path();
    Path result = request.to().path();
    FileStat sourceStat = request.sourceStat();
    FileStat resultStat = request.resultStat();
    // Two hard links have one lock.
    boolean twoFiles =
        sourceStat != null && resultStat != null && !Objects.equals(sourceStat.fileKey(), resultStat.fileKey());
    try (Flock lock = twoFiles ? Flock.on(source, result) : null) {
      FolderHandle folder = folders.parentOf(source);
      ResolvedPath.checkNoSymlinks(folder.path());
      BasicFileAttributes found = folder.attributes(source);
      if (sourceStat != null) {
        sourceStat.checkUnchanged(source);
      } else if (found.isRegularFile()) {
        throw ResolvedPath.redirected(source);
      }
      checkArrived(result, resultStat);
      folder.delete(source, found.isDirectory());
    } catch (NoSuchFileException e) {
      // It is gone, as it was to be.
    }
  }

  private static void checkArrived(Path result, @Nullable FileStat resultStat) throws IOException {
    if (resultStat != null
        ? !resultStat.hasSameContent(FileStat.ifExists(result))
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
