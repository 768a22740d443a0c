package org.filterchain.tasks.writing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.filterchain.messages.FileNames;
import org.filterchain.messages.Reasons;
import org.filterchain.tasks.disk.Renames;
import org.filterchain.tasks.disk.Route;
import org.filterchain.tasks.disk.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * Replaces one file whole or not at all: the result is written beside it, and then renamed.
 *
 * <p>Writing to a link writes its target. A device or a pipe is written straight through.
 */
public final class SafeFile {
  /**
   * How to write.
   *
   * @param model the file whose access a new file takes; null for what new files get
   * @param moving whether the model's access outranks that of an existing file
   * @param isInput whether the result is made from the file that it replaces
   * @param sync whether the data must be on the disk before the old data may go
   * @param content the bytes that the result is made from, if it is that file's and they are at
   *     hand
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Policy(
      @Nullable Path model,
      boolean moving,
      boolean isInput,
      boolean sync,
      byte @Nullable [] content) {}

  /**
   * What a write did.
   *
   * @param changed false if the file held the result already, and was not touched
   * @param warnings what the user should know of the file
   */
  public record Result(boolean changed, List<String> warnings) {}

  private final Path target;
  private final boolean exists;
  private final Policy policy;
  private final Temporaries temporaries;
  private final AccessLists lists;
  private final Cores cores;
  private @Nullable Stamp before;
  private @Nullable Access access;
  private Path temporary;
  private @Nullable FileChannel channel;
  private boolean beside = true;

  private SafeFile(Path target, boolean exists, Policy policy, Disk disk) {
    this.target = target;
    this.exists = exists;
    this.policy = policy;
    this.temporaries = disk.temporaries();
    this.lists = disk.lists();
    this.cores = disk.cores();
    this.temporary = target;
  }

  /** The name is short and does not repeat the file's, which may be as long as names can be. */
  private static Path temporaryBeside(Path file) {
    return file.resolveSibling(
        ".filterchain-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
  }

  /** Writes a file, and creates the folders above it. */
  public static Result write(Route destination, Body body, Policy policy, Disk disk)
      throws IOException {
    Path target = destination.path();
    if (policy.content() != null) {
      return new SafeFile(target, true, policy, disk).replace(body);
    }
    BasicFileAttributes found = attributes(target);
    if (found != null && found.isDirectory()) {
      throw new FileSystemException(target.toString(), null, "it is a folder: name a file");
    }
    if (found == null || (found.isRegularFile() && !destination.isOpenStream())) {
      return new SafeFile(target, found != null, policy, disk).replace(body);
    }
    if (policy.isInput() && found.isRegularFile()) {
      throw feedsOnItself(target);
    }
    // Appending keeps what a shell's >> is there to keep.
    try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.APPEND)) {
      body.writeTo(out);
    }
    return new Result(true, List.of());
  }

  /** Returns the refusal to write to an open stream whose file is being read. */
  public static FileSystemException feedsOnItself(Path file) {
    return new FileSystemException(
        file.toString(),
        null,
        "the input is also the output, and would feed on itself: edit it in place, or write to"
            + " another file");
  }

  /** Makes a path a symbolic link, in one step. */
  public static void link(Route destination, Path linkTarget, Temporaries temporaries)
      throws IOException {
    Path link = temporaryBeside(destination.path());
    createParent(link);
    temporaries.create(link, () -> Files.createSymbolicLink(link, linkTarget));
    Files.move(
        link,
        destination.path(),
        StandardCopyOption.ATOMIC_MOVE,
        StandardCopyOption.REPLACE_EXISTING);
    temporaries.forget(link);
  }

  private static @Nullable BasicFileAttributes attributes(Path path) throws IOException {
    try {
      // An exception for each file of a new tree would cost more than this look.
      return Files.exists(path) ? Files.readAttributes(path, BasicFileAttributes.class) : null;
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  private static void createParent(Path file) throws IOException {
    Path parent = file.getParent();
    if (parent != null && !Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
  }

  /** A file whose content is at hand is not looked at again unless its result differs. */
  private Result replace(Body body) throws IOException {
    if (policy.content() == null) {
      inspect();
    }
    // An equal file cannot stand in for a moved one unless it has that one's access too.
    boolean comparable = exists && (!policy.moving() || access == null || access.isThatOf(target));
    try (Comparison comparison =
        new Comparison(comparable ? target : null, policy.content(), this::openTemporary)) {
      if (comparison.differs(body)) {
        return new Result(true, policy.sync() ? cores.waiting(this::commit) : commit());
      }
      checkUnchanged();
      if (policy.moving()) {
        sync(target);
      }
      return new Result(false, List.of());
    } finally {
      if (!temporary.equals(target)) {
        temporaries.delete(temporary);
      }
    }
  }

  private void inspect() throws IOException {
    before = exists && policy.isInput() ? Stamp.of(target) : null;
    Path model = exists && !policy.moving() ? target : policy.model();
    access = model == null ? null : new Access(model, target, exists || policy.moving(), lists);
  }

  private OutputStream openTemporary() throws IOException {
    if (policy.content() != null) {
      inspect();
      // The stamp tells of all that comes after it, and this of all that came before.
      requireNonNull(before).checkHolds(policy.content());
    }
    temporary = temporaryBeside(target);
    if (!exists) {
      createParent(temporary);
    }
    try {
      channel = temporaries.create(temporary, this::create);
    } catch (FileSystemException e) {
      boolean closedFolder =
          e instanceof AccessDeniedException
              || !Files.isWritable(requireNonNull(target.getParent()));
      if (!closedFolder || !exists || !Files.isWritable(target)) {
        throw e;
      }
      // The folder is closed to us but the file is not, so the result is finished elsewhere.
      beside = false;
      temporary = temporaryBeside(Path.of(System.getProperty("java.io.tmpdir"), "file"));
      channel = temporaries.create(temporary, this::create);
    }
    return Channels.newOutputStream(channel);
  }

  private FileChannel create() throws IOException {
    if (access == null) {
      return FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }
    return beside ? access.createFile(temporary) : access.createPlain(temporary);
  }

  private List<String> commit() throws IOException {
    FileChannel written = requireNonNull(channel);
    if (access != null && access.isCopy()) {
      written.truncate(written.position());
    }
    if (policy.sync()) {
      written.force(true);
    }
    written.close();
    if (!beside) {
      return temporaries.uninterrupted(this::overwrite);
    }
    List<String> losses = access == null ? List.of() : access.applyTo(temporary);
    checkUnchanged();
    try {
      Files.move(
          temporary, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    } catch (FileSystemException e) {
      if (e instanceof AtomicMoveNotSupportedException
          || (exists && Renames.areImpossible(target, temporary))) {
        return temporaries.uninterrupted(this::overwrite);
      }
      throw e;
    }
    temporaries.forget(temporary);
    if (policy.moving()) {
      syncFolder();
    }
    return losses;
  }

  private void checkUnchanged() throws IOException {
    if (before != null) {
      before.check();
    }
  }

  /** The one write that cannot be undone. If it fails, the finished result is kept and named. */
  private List<String> overwrite() throws IOException {
    checkUnchanged();
    // A moved file brings its access along, and so must not be written into one that is more open.
    Access brought =
        exists && policy.moving() && access != null && !access.isThatOf(target) ? access : null;
    boolean closed = brought != null && Modes.trySetting(target, 0600);
    if (brought != null && !closed && !brought.isPublic()) {
      throw new FileSystemException(
          target.toString(),
          null,
          "it can be neither replaced nor made as private as its source: choose another"
              + " destination");
    }
    // Linux refuses CREATE on another user's file in a sticky folder, even if that exists.
    StandardOpenOption mode = exists ? StandardOpenOption.WRITE : StandardOpenOption.CREATE;
    try (FileChannel into = FileChannel.open(target, StandardOpenOption.WRITE, mode)) {
      try {
        into.truncate(Files.copy(temporary, Channels.newOutputStream(into)));
        into.force(true);
      } catch (IOException e) {
        temporaries.forget(temporary);
        throw new IOException(
            Reasons.describe(e)
                + ", and it may be damaged: the whole result is in "
                + FileNames.shown(temporary),
            e);
      }
    }
    List<String> warnings =
        new ArrayList<>(
            List.of(
                "no rename is possible here, so the finished result was written into the file"));
    if (brought != null && closed) {
      warnings.addAll(brought.applyTo(target));
    }
    return warnings;
  }

  private static void sync(Path path) throws IOException {
    try (FileChannel file =
        FileChannel.open(
            path, Files.isWritable(path) ? StandardOpenOption.WRITE : StandardOpenOption.READ)) {
      file.force(true);
    }
  }

  /** Makes the rename durable, and returns whether it could: only Unix can open a folder. */
  private boolean syncFolder() {
    try (FileChannel folder = FileChannel.open(requireNonNull(target.getParent()))) {
      folder.force(true);
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
