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
import org.filterchain.tasks.access.AccessCopier;
import org.filterchain.tasks.access.FileAccess;
import org.filterchain.tasks.linux.Flock;
import org.filterchain.tasks.paths.FileStat;
import org.filterchain.tasks.paths.ResolvedPath;
import org.filterchain.tasks.write.Operation.AccessOrigin;
import org.jspecify.annotations.Nullable;

/** Makes the changes of one task on the real disk. Each takes effect in one final step. */
public final class RealDiskWriter implements DiskWriter {
  private final VerifiedFolders folders = new VerifiedFolders();
  private final TemporaryFileCleanup cleanup = new TemporaryFileCleanup();

  @Override
  public WriteResult write(WriteRequest request) throws IOException {
    Path target = request.to().path();
    // If the original content is in memory, the stat call is put off until the result is known to
    // differ.
    FileStat existing = request.originalBytes() == null ? FileStat.ifExists(target) : null;
    if (existing != null && (!existing.isRegular() || request.to().isDescriptorLink())) {
      return writeThrough(request, existing);
    }
    if (request.operation().replacesSource()
        && existing == null
        && request.originalBytes() == null) {
      throw new NoSuchFileException(target.toString());
    }
    try (SafeWrite replacement = new SafeWrite(request, existing, folders, cleanup)) {
      return replacement.run();
    }
  }

  /** Writes directly to a device, a pipe or a descriptor link, none of which can be replaced. */
  private static WriteResult writeThrough(WriteRequest request, FileStat existing)
      throws IOException {
    Path target = request.to().path();
    request.to().checkNotRedirected(target);
    if (Files.isDirectory(target)) {
      throw new FileSystemException(target.toString(), null, "it is a folder: name a file");
    }
    if (request.operation().replacesSource()) {
      throw existing.isRegular()
          ? DiskWriter.inputIsOutput(target)
          : ResolvedPath.redirected(target);
    }
    // Append, so that a file which the shell opened with >> is not truncated.
    try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.APPEND)) {
      request.operation().writeToStream(request.content(), out);
    }
    return WriteResult.WRITTEN;
  }

  @Override
  public void createSymlink(Operation operation, Path destination, ResolvedPath to, Path target)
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

  /**
   * Creates the folder under a temporary name, and renames it once its access rights are set.
   * Otherwise a failure could leave a folder that grants too much access, which the next run would
   * then fill.
   */
  @Override
  public List<String> createFolder(Operation operation, ResolvedPath from, ResolvedPath to)
      throws IOException {
    Path path = to.path();
    List<String> warnings = new ArrayList<>();
    if (Files.isDirectory(path)) {
      return warnings;
    }
    from.checkNotRedirected(from.path());
    AccessCopier access =
        new AccessCopier(
            FileAccess.of(from.path()),
            operation.accessOrigin(/* destinationExists= */ false) == AccessOrigin.SOURCE);
    FolderHandle parent = folders.createParentOf(path);
    try (TemporaryFile folder = new TemporaryFile(parent, cleanup)) {
      folder.create(() -> access.createFolder(folder.path()));
      folder.withStat(stat -> warnings.addAll(access.applyTo(folder.path(), stat)));
      folder.commit(() -> renameUnlessExists(folder, path));
      if (operation.syncsFolder()) {
        parent.sync();
      }
    }
    return warnings;
  }

  /** Renames a temporary folder, unless a concurrent run has just created the same folder. */
  private static void renameUnlessExists(TemporaryFile folder, Path path) throws IOException {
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

  /**
   * Locks both the source and the result. Otherwise two concurrent moves in opposite directions
   * could each see their result in place, and together remove both files.
   */
  @Override
  @SuppressWarnings("try") // The body does not refer to the lock.
  public void remove(RemovalRequest request) throws IOException {
    Path source = request.from().path();
    Path result = request.to().path();
    FileStat sourceStat = request.sourceStat();
    FileStat resultStat = request.resultStat();
    // Two hard links to one file share one lock, so the second flock would wait for the first.
    boolean twoFiles =
        sourceStat != null
            && resultStat != null
            && !Objects.equals(sourceStat.fileKey(), resultStat.fileKey());
    try (Flock lock = twoFiles ? Flock.on(source, result) : null) {
      FolderHandle folder = folders.parentOf(source);
      ResolvedPath.checkNoSymlinks(folder.path());
      BasicFileAttributes attributes = folder.attributes(source);
      if (sourceStat != null) {
        sourceStat.checkUnchanged(source);
      } else if (attributes.isRegularFile()) {
        throw ResolvedPath.redirected(source);
      }
      checkResultIntact(result, resultStat);
      folder.delete(source, attributes.isDirectory());
    } catch (NoSuchFileException e) {
      // The source is gone already, which is what was wanted.
    }
  }

  private static void checkResultIntact(Path result, @Nullable FileStat resultStat)
      throws IOException {
    boolean intact =
        resultStat != null
            ? resultStat.hasSameContent(FileStat.ifExists(result))
            : Files.exists(result, NOFOLLOW_LINKS);
    if (!intact) {
      throw new IOException(
          "its result "
              + FileNames.forMessage(result)
              + " has been changed or removed, so it stays");
    }
  }

  @Override
  public void close() {
    cleanup.close();
    folders.close();
  }
}
