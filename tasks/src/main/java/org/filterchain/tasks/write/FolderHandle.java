package org.filterchain.tasks.write;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.util.Set;
import org.filterchain.tasks.linux.Linux;
import org.jspecify.annotations.Nullable;

/**
 * An open folder. On Linux it works through a file descriptor ({@code openat}, {@code renameat}),
 * so replacing the folder with a symlink cannot redirect its operations. On other systems, and for
 * a folder that cannot be listed, it works by path. Each path that it is given must be an entry of
 * this folder, since only the last component is used with a descriptor.
 */
final class FolderHandle implements AutoCloseable {
  private final Path path;
  private final @Nullable SecureDirectoryStream<Path> descriptor;

  private FolderHandle(Path path, @Nullable SecureDirectoryStream<Path> descriptor) {
    this.path = path;
    this.descriptor = descriptor;
  }

  @SuppressWarnings("StreamResourceLeak") // The handle owns the stream.
  static FolderHandle open(Path path) throws IOException {
    if (!Linux.isNativePath(path)) {
      return byPath(path);
    }
    try {
      DirectoryStream<Path> stream = Files.newDirectoryStream(path);
      if (stream instanceof SecureDirectoryStream<Path> secure) {
        return new FolderHandle(path, secure);
      }
      stream.close();
      return byPath(path);
    } catch (AccessDeniedException e) {
      return byPath(path);
    }
  }

  static FolderHandle byPath(Path path) {
    return new FolderHandle(path, null);
  }

  Path path() {
    return path;
  }

  /** Returns the file key of the folder that the descriptor is open on; null without one. */
  @Nullable Object fileKey() throws IOException {
    return descriptor == null
        ? null
        : descriptor.getFileAttributeView(BasicFileAttributeView.class).readAttributes().fileKey();
  }

  /** Returns the attributes of an entry, without following a symlink. */
  BasicFileAttributes attributes(Path entry) throws IOException {
    return descriptor == null
        ? Files.readAttributes(entry, BasicFileAttributes.class, NOFOLLOW_LINKS)
        : descriptor
            .getFileAttributeView(nameOf(entry), BasicFileAttributeView.class, NOFOLLOW_LINKS)
            .readAttributes();
  }

  FileChannel open(Path file, Set<OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    return descriptor == null
        ? FileChannel.open(file, options, attributes)
        : (FileChannel) descriptor.newByteChannel(nameOf(file), options, attributes);
  }

  /** Renames an entry atomically, and replaces any entry that has the new name. */
  void rename(Path from, Path to) throws IOException {
    if (descriptor == null) {
      Files.move(from, to, ATOMIC_MOVE, REPLACE_EXISTING);
    } else {
      descriptor.move(nameOf(from), descriptor, nameOf(to));
    }
  }

  void delete(Path entry, boolean isFolder) throws IOException {
    if (descriptor == null) {
      Files.delete(entry);
    } else if (isFolder) {
      descriptor.deleteDirectory(nameOf(entry));
    } else {
      descriptor.deleteFile(nameOf(entry));
    }
  }

  /** Fsyncs the folder to make its renames durable, where the system supports that. */
  void sync() {
    try (FileChannel folder = FileChannel.open(path)) {
      folder.force(true);
    } catch (IOException e) {
      // Windows cannot open a folder, and some network file systems cannot fsync one.
    }
  }

  private static Path nameOf(Path entry) {
    return requireNonNull(entry.getFileName());
  }

  @Override
  public void close() {
    try {
      if (descriptor != null) {
        descriptor.close();
      }
    } catch (IOException e) {
      // It was open for reading only, so nothing is lost.
    }
  }
}
