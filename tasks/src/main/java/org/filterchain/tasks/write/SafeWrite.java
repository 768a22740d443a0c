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
import org.filterchain.tasks.access.Access;
import org.filterchain.tasks.access.AccessCopier;
import org.filterchain.tasks.linux.Flock;
import org.filterchain.tasks.paths.Route;
import org.filterchain.tasks.paths.SmallFiles;
import org.filterchain.tasks.paths.Stamp;
import org.filterchain.tasks.threads.WorkerPool;
import org.filterchain.tasks.write.Operation.AccessModel;
import org.jspecify.annotations.Nullable;

/**
 * One replacement of a regular file, whole or not at all.
 *
 * <pre>compare -> temporary file -> access -> fsync -> check -> rename</pre>
 *
 * <p>Nothing after the comparison happens for a file that holds its result already.
 */
final class SafeWrite implements Closeable {
  private final Write write;
  private final Operation operation;
  private final Path target;
  private final Folders folders;
  private final Cleanup cleanup;
  private final List<String> warnings = new ArrayList<>();

  /** The file that is replaced; null if there is none, or if it has not been looked at yet. */
  private @Nullable Stamp existing;

  private @Nullable AccessCopier access;
  private @Nullable TemporaryFile temporary;
  private @Nullable Stamp written;
  private boolean isBesideTarget = true;

  SafeWrite(Write write, @Nullable Stamp existing, Folders folders, Cleanup cleanup) {
    this.write = write;
    this.operation = write.operation();
    this.target = write.to().path();
    this.existing = existing;
    this.folders = folders;
    this.cleanup = cleanup;
  }

  WriteResult run() throws IOException {
    try (Comparison comparison =
        new Comparison(mayStay() ? target : null, write.original(), this::openTemporary)) {
      if (!comparison.differs(write.body())) {
        leaveUnchanged();
        return new WriteResult(false, warnings, existing);
      }
      commit(requireNonNull(temporary));
      return new WriteResult(true, warnings, written);
    }
  }

  private AccessModel accessModel() {
    return operation.accessModel(existing != null);
  }

  /** A file with the right content can stay only if it has the right access too. */
  private boolean mayStay() throws IOException {
    Write.Source source = write.source();
    return existing != null
        && (accessModel() == AccessModel.DESTINATION
            || source == null
            || Access.of(source.path(), source.stamp()).isSameAs(Access.of(target, existing)));
  }

  private void leaveUnchanged() throws IOException {
    if (operation.replacesSource() && existing != null) {
      existing.check(target);
    }
    if (operation.syncsFolder()) {
      // The source is about to go, so this file must be in its place and on the disk.
      Route.checkNoLinks(target);
      requireNonNull(existing).check(target);
      try (FileChannel file = FileChannel.open(target, Files.isWritable(target) ? WRITE : READ)) {
        file.force(true);
      }
      folders.parentOf(target).sync();
    }
  }

  private OutputStream openTemporary() throws IOException {
    if (write.original() != null) {
      existing = stampOfOriginal(write.original());
    }
    access = chooseAccess();
    Folder folder = existing == null ? folders.createParentOf(target) : folders.parentOf(target);
    temporary = new TemporaryFile(folder, cleanup);
    try {
      return temporary.createFile(access);
    } catch (FileSystemException e) {
      boolean closedFolder = e instanceof AccessDeniedException || !Files.isWritable(folder.path());
      if (!closedFolder || existing == null || !Files.isWritable(target)) {
        throw e;
      }
    }
    // The folder is closed to us but the file is not, so the result is finished elsewhere.
    close();
    isBesideTarget = false;
    Path elsewhere = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    temporary = new TemporaryFile(Folder.byPath(elsewhere), cleanup);
    return temporary.createFile(requireNonNull(access));
  }

  /** The stamp detects later changes. Comparing the bytes detects any since the file was read. */
  private Stamp stampOfOriginal(byte[] original) throws IOException {
    Stamp stamp = Stamp.of(target);
    if (!stamp.isRegular()) {
      throw Route.redirected(target);
    }
    if (!Arrays.equals(SmallFiles.read(target, original.length), original)) {
      throw Stamp.changedMeanwhile(target);
    }
    return stamp;
  }

  private @Nullable AccessCopier chooseAccess() throws IOException {
    Write.Source source = write.source();
    if (existing != null && (accessModel() == AccessModel.DESTINATION || source == null)) {
      return new AccessCopier(Access.of(target, existing), true);
    }
    return source == null
        ? null
        : new AccessCopier(
            Access.of(source.path(), source.stamp()), accessModel() == AccessModel.SOURCE);
  }

  private void commit(TemporaryFile file) throws IOException {
    if (isBesideTarget) {
      file.use(stamp -> passOnAttributes(file.path(), stamp));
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

  private void passOnAttributes(Path file, Stamp stamp) throws IOException {
    passOnTime(file);
    if (access != null) {
      warnings.addAll(access.applyTo(file, stamp));
    }
  }

  private void passOnTime(Path file) throws IOException {
    Write.Source source = write.source();
    if (operation.keepsTime() && source != null) {
      Files.setLastModifiedTime(
          file, FileTime.from(source.stamp().modified(), TimeUnit.NANOSECONDS));
    }
  }

  @SuppressWarnings("try") // The lock is only held.
  private void publish(TemporaryFile file) throws IOException {
    try (Flock lock = existing != null ? Flock.on(target) : null) {
      file.commit(
          () -> {
            checkNothingChanged(file);
            if (!isBesideTarget || !tryRename(file)) {
              overwrite(file);
            }
            if (operation.removesSource()) {
              written = Stamp.of(target);
            }
          });
    }
    if (operation.syncsFolder()) {
      folders.parentOf(target).sync();
    }
  }

  /** Asks again all that the result rests on, just before it takes the target's place. */
  private void checkNothingChanged(TemporaryFile file) throws IOException {
    Stamp now = Stamp.find(target);
    if (now != null && !now.isRegular()) {
      throw Route.redirected(target);
    }
    if (operation.replacesSource() && !requireNonNull(existing).matches(now)) {
      throw Stamp.changedMeanwhile(target);
    }
    if (access != null) {
      Path model = access.model().file();
      access.checkModelIsCurrent(model.equals(target) ? now : Stamp.find(model));
    }
    // A file that has appeared meanwhile would have been the model.
    if (existing == null
        && now != null
        && operation.accessModel(true) == AccessModel.DESTINATION
        && !Access.of(target, now).isSameAs(Access.of(file.path()))) {
      throw new FileSystemException(
          target.toString(),
          null,
          "another program created it during the run, with other permissions: run again");
    }
  }

  /** Returns false if no file of ours can ever be renamed to the target. */
  private boolean tryRename(TemporaryFile file) throws IOException {
    try {
      file.renameTo(target);
      return true;
    } catch (FileSystemException e) {
      if (e instanceof AtomicMoveNotSupportedException
          || (existing != null && Renames.areImpossible(target, file.path()))) {
        return false;
      }
      throw e;
    }
  }

  private void overwrite(TemporaryFile file) throws IOException {
    Route.checkNoLinks(existing != null ? target : requireNonNull(target.getParent()));
    warnings.clear();
    warnings.addAll(Overwrite.run(file, target, existing != null, access));
    passOnTime(target);
  }

  @Override
  public void close() throws IOException {
    if (temporary != null) {
      temporary.close();
    }
  }
}
