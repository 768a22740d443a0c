package org.filterchain.tasks.write;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.filterchain.tasks.access.AccessCopier;
import org.filterchain.tasks.access.FileAccess;
import org.filterchain.tasks.linux.Flock;
import org.filterchain.tasks.paths.FileStat;
import org.filterchain.tasks.paths.ResolvedPath;
import org.filterchain.tasks.paths.SmallFiles;
import org.filterchain.tasks.threads.WorkerPool;
import org.filterchain.tasks.write.Operation.AccessOrigin;
import org.jspecify.annotations.Nullable;

/**
 * One replacement of a regular file, whole or not at all.
 *
 * <pre>compare -> temporary file -> access rights -> fsync -> check -> rename</pre>
 *
 * <p>If the file already holds the result, no temporary file is created and the file is not
 * replaced.
 */
final class SafeWrite implements Closeable {
  private final WriteRequest request;
  private final Operation operation;
  private final Path target;
  private final VerifiedFolders folders;
  private final TemporaryFileCleanup cleanup;
  private final List<String> warnings = new ArrayList<>();

  /** The stat of the file that is replaced; null if there is none, or if it is not taken yet. */
  private @Nullable FileStat existing;

  private @Nullable AccessCopier access;
  private @Nullable TemporaryFile temporary;
  private @Nullable FileStat resultStat;
  private boolean isBesideTarget = true;

  SafeWrite(
      WriteRequest request,
      @Nullable FileStat existing,
      VerifiedFolders folders,
      TemporaryFileCleanup cleanup) {
    this.request = request;
    this.operation = request.operation();
    this.target = request.to().path();
    this.existing = existing;
    this.folders = folders;
    this.cleanup = cleanup;
  }

  WriteResult run() throws IOException {
    try (ContentComparison comparison =
        new ContentComparison(
            hasWantedAccess() ? target : null, request.originalBytes(), this::openTemporary)) {
      if (!comparison.differs(request.content())) {
        leaveUnchanged();
        return new WriteResult(false, warnings, existing);
      }
      commit(requireNonNull(temporary));
      return new WriteResult(true, warnings, resultStat);
    }
  }

  private AccessOrigin accessOrigin() {
    return operation.accessOrigin(existing != null);
  }

  /**
   * Returns whether the target exists and has the access rights that the result would get. If not,
   * it is replaced even if its content is right.
   */
  private boolean hasWantedAccess() throws IOException {
    WriteRequest.SourceInfo source = request.source();
    return existing != null
        && (accessOrigin() == AccessOrigin.DESTINATION
            || source == null
            || FileAccess.of(source.path(), source.stat())
                .isSameAs(FileAccess.of(target, existing)));
  }

  private void leaveUnchanged() throws IOException {
    if (operation.replacesSource() && existing != null) {
      existing.checkUnchanged(target);
    }
    if (operation.syncsFolder()) {
      // The source is about to be removed, so the target must still be in place, and durable.
      ResolvedPath.checkNoSymlinks(target);
      requireNonNull(existing).checkUnchanged(target);
      try (FileChannel file = FileChannel.open(target, Files.isWritable(target) ? WRITE : READ)) {
        file.force(true);
      }
      folders.parentOf(target).sync();
    }
  }

  private OutputStream openTemporary() throws IOException {
    if (request.originalBytes() != null) {
      existing = statAndVerifyOriginal(request.originalBytes());
    }
    access = chooseAccess();
    FolderHandle folder =
        existing == null ? folders.createParentOf(target) : folders.parentOf(target);
    temporary = new TemporaryFile(folder, cleanup);
    try {
      return temporary.createFile(access);
    } catch (FileSystemException e) {
      boolean folderIsUnwritable =
          e instanceof AccessDeniedException || !Files.isWritable(folder.path());
      if (!folderIsUnwritable || existing == null || !Files.isWritable(target)) {
        throw e;
      }
    }
    // The folder is not writable but the file is. So the result is completed in the system's
    // temporary folder, and then copied into the file.
    close();
    isBesideTarget = false;
    Path tmpdir = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    temporary = new TemporaryFile(FolderHandle.byPath(tmpdir), cleanup);
    return temporary.createFile(requireNonNull(access));
  }

  /**
   * Stats the target of an edit whose content was read into memory. The stat detects later changes.
   * Comparing the bytes detects any since the file was read.
   */
  private FileStat statAndVerifyOriginal(byte[] original) throws IOException {
    FileStat stat = FileStat.of(target);
    if (!stat.isRegular()) {
      throw ResolvedPath.redirected(target);
    }
    if (!Arrays.equals(SmallFiles.read(target, original.length), original)) {
      throw FileStat.changedConcurrently(target);
    }
    return stat;
  }

  private @Nullable AccessCopier chooseAccess() throws IOException {
    WriteRequest.SourceInfo source = request.source();
    if (existing != null && (accessOrigin() == AccessOrigin.DESTINATION || source == null)) {
      return new AccessCopier(FileAccess.of(target, existing), /* preservesOwner= */ true);
    }
    return source == null
        ? null
        : new AccessCopier(
            FileAccess.of(source.path(), source.stat()),
            accessOrigin() == AccessOrigin.SOURCE,
            operation.umask());
  }

  private void commit(TemporaryFile file) throws IOException {
    if (isBesideTarget) {
      file.withStat(stat -> copyAttributes(file.path(), stat));
    }
    if (operation.syncsFile()) {
      WorkerPool.blocking(
          () -> {
            file.sync();
            publish(file);
          });
    } else {
      publish(file);
    }
  }

  private void copyAttributes(Path file, FileStat stat) throws IOException {
    copyMtime(file);
    if (access != null) {
      warnings.addAll(access.applyTo(file, stat));
    }
  }

  private void copyMtime(Path file) throws IOException {
    WriteRequest.SourceInfo source = request.source();
    if (operation.keepsTime() && source != null) {
      Files.setLastModifiedTime(file, FileTime.from(source.stat().mtime(), TimeUnit.NANOSECONDS));
    }
  }

  @SuppressWarnings("try") // The body does not refer to the lock.
  private void publish(TemporaryFile file) throws IOException {
    try (Flock lock = existing != null ? Flock.on(target) : null) {
      file.commit(
          () -> {
            checkNothingChanged(file);
            if (!isBesideTarget || !tryRename(file)) {
              overwrite(file);
            }
            if (operation.removesSource()) {
              resultStat = FileStat.of(target);
            }
          });
    }
    if (operation.syncsFolder()) {
      folders.parentOf(target).sync();
    }
  }

  /**
   * Checks again, just before the target is replaced, that its type, the content that was edited
   * and the access rights that were copied are still the same.
   */
  private void checkNothingChanged(TemporaryFile file) throws IOException {
    FileStat now = FileStat.ifExists(target);
    if (now != null && !now.isRegular()) {
      throw ResolvedPath.redirected(target);
    }
    if (operation.replacesSource() && !requireNonNull(existing).matches(now)) {
      throw FileStat.changedConcurrently(target);
    }
    if (access != null) {
      Path reference = access.reference().file();
      access.checkReferenceUnchanged(reference.equals(target) ? now : FileStat.ifExists(reference));
    }
    // A target that has appeared during the run would have kept its own access rights, so it is
    // replaced only if the result has the same.
    if (existing == null
        && now != null
        && operation.accessOrigin(/* destinationExists= */ true) == AccessOrigin.DESTINATION
        && !FileAccess.of(target, now).isSameAs(FileAccess.of(file.path()))) {
      throw new FileSystemException(
          target.toString(),
          null,
          "another program created it during the run, with other permissions: run again");
    }
  }

  /** Renames the temporary file to the target. Returns false if that can never succeed. */
  private boolean tryRename(TemporaryFile file) throws IOException {
    try {
      file.renameTo(target);
      return true;
    } catch (FileSystemException e) {
      if (e instanceof AtomicMoveNotSupportedException
          || (existing != null && RenameObstacles.preventReplacing(target, file.path()))) {
        return false;
      }
      throw e;
    }
  }

  private void overwrite(TemporaryFile file) throws IOException {
    ResolvedPath.checkNoSymlinks(existing != null ? target : requireNonNull(target.getParent()));
    warnings.clear();
    warnings.addAll(NonAtomicOverwrite.run(file, target, existing != null, access));
    copyMtime(target);
  }

  @Override
  public void close() throws IOException {
    if (temporary != null) {
      temporary.close();
    }
  }
}
