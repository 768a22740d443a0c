package org.filterchain.tasks.writing;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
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
import java.nio.file.attribute.FileAttribute;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.filterchain.names.Causes;
import org.jspecify.annotations.Nullable;

/**
 * Replaces one file whole or not at all: the result is written beside it, and then renamed.
 *
 * <p>Writing to a link writes its target. A device or a pipe is written straight through.
 */
public final class SafeFile {
  private static final int MAX_LINKS = 40;

  /** What a write did. */
  public enum Result {
    /** The file held the result already, and was not touched. */
    UNCHANGED,
    /** The file was replaced. */
    REPLACED,
    /** No rename was possible, so the finished result was copied into the file. */
    OVERWRITTEN
  }

  /**
   * How to write.
   *
   * @param model the file whose mode a new file takes; null for the usual mode
   * @param moving whether the model's mode and owner outrank those of an existing file
   * @param sync whether the data must be on the disk before the old data may go
   */
  public record Policy(@Nullable Path model, boolean moving, boolean sync) {}

  private final Path target;
  private final boolean exists;
  private final Policy policy;
  private final Temporaries temporaries;
  private final Modes modes;
  private Path temporary;
  private @Nullable FileChannel channel;
  private boolean beside = true;

  private SafeFile(Path target, boolean exists, Policy policy, Temporaries temporaries)
      throws IOException {
    this.target = target;
    this.exists = exists;
    this.policy = policy;
    this.temporaries = temporaries;
    this.modes =
        Modes.of(
            exists && !policy.moving() ? target : policy.model(),
            target,
            exists || policy.moving());
    this.temporary = temporaryBeside(target);
  }

  /** The name is short and does not repeat the file's, which may be as long as names can be. */
  private static Path temporaryBeside(Path file) {
    return file.resolveSibling(
        ".filterchain-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
  }

  /** Writes a file, and creates the folders above it. */
  public static Result write(Path destination, Body body, Policy policy, Temporaries temporaries)
      throws IOException {
    Path target = destination.toAbsolutePath();
    BasicFileAttributes found = attributes(target);
    for (int links = 0; found != null && found.isSymbolicLink() && !isDescriptor(target); links++) {
      if (links == MAX_LINKS) {
        throw new FileSystemException(destination.toString(), null, "too many levels of links");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
      found = attributes(target);
    }
    if (found != null && found.isDirectory()) {
      throw new FileSystemException(destination.toString(), null, "it is a folder: name a file");
    }
    if (found != null && !found.isRegularFile()) {
      // Appending keeps what a shell's >> is there to keep.
      try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.APPEND)) {
        body.writeTo(out);
      }
      return Result.REPLACED;
    }
    return new SafeFile(target, found != null, policy, temporaries).replace(body);
  }

  /** Makes a path a symbolic link, in one step. */
  public static void link(Path destination, Path linkTarget, Temporaries temporaries)
      throws IOException {
    Path link = temporaryBeside(destination.toAbsolutePath());
    createParent(link);
    temporaries.create(link, () -> Files.createSymbolicLink(link, linkTarget));
    Files.move(
        link, destination, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    temporaries.forget(link);
  }

  private static @Nullable BasicFileAttributes attributes(Path path) throws IOException {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  /** A link like {@code /dev/stdout} stands for an open stream, whatever file is behind that. */
  private static boolean isDescriptor(Path link) {
    return link.toString().matches("/dev/fd/\\d+|/proc/[^/]+/fd/\\d+");
  }

  private static void createParent(Path file) throws IOException {
    Path parent = file.getParent();
    if (parent != null && !Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
  }

  private Result replace(Body body) throws IOException {
    try {
      return Comparison.differs(body, exists ? target : null, this::openTemporary)
          ? commit()
          : leave();
    } finally {
      try {
        if (channel != null) {
          channel.close();
        }
      } finally {
        temporaries.delete(temporary);
      }
    }
  }

  private OutputStream openTemporary() throws IOException {
    createParent(temporary);
    try {
      channel = create(modes.whileWriting());
    } catch (FileSystemException e) {
      boolean closedFolder =
          e instanceof AccessDeniedException || "Read-only file system".equals(e.getReason());
      if (!closedFolder || !exists || !Files.isWritable(target)) {
        throw e;
      }
      // The folder is closed to us but the file is not, so the result is finished elsewhere.
      beside = false;
      temporary = temporaryBeside(Path.of(System.getProperty("java.io.tmpdir"), "file"));
      channel = create(modes.whileWriting());
    }
    return Channels.newOutputStream(channel);
  }

  private FileChannel create(FileAttribute<?>[] attributes) throws IOException {
    Path path = temporary;
    Set<StandardOpenOption> options =
        Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    return temporaries.create(path, () -> FileChannel.open(path, options, attributes));
  }

  private Result leave() throws IOException {
    if (policy.moving()) {
      modes.applyTo(target);
      sync(target);
    }
    return Result.UNCHANGED;
  }

  private Result commit() throws IOException {
    FileChannel written = requireNonNull(channel);
    if (policy.sync()) {
      written.force(true);
    }
    written.close();
    if (!beside) {
      return temporaries.uninterrupted(this::overwrite);
    }
    modes.applyTo(temporary);
    try {
      Files.move(
          temporary, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    } catch (FileSystemException e) {
      boolean mountPoint =
          e instanceof AtomicMoveNotSupportedException
              || String.valueOf(e.getReason()).contains("busy");
      if (!mountPoint) {
        throw e;
      }
      return temporaries.uninterrupted(this::overwrite);
    }
    temporaries.forget(temporary);
    if (policy.moving()) {
      syncFolder();
    }
    return Result.REPLACED;
  }

  /** The one write that cannot be undone. If it fails, the finished result is kept and named. */
  private Result overwrite() throws IOException {
    try (FileChannel into =
        FileChannel.open(target, StandardOpenOption.WRITE, StandardOpenOption.CREATE)) {
      try {
        into.truncate(Files.copy(temporary, Channels.newOutputStream(into)));
        into.force(true);
      } catch (IOException e) {
        temporaries.forget(temporary);
        throw new IOException(
            Causes.describe(e) + ", and it may be damaged: the whole result is in " + temporary, e);
      }
    }
    return Result.OVERWRITTEN;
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
