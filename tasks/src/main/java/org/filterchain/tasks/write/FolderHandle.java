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
 * An open folder. On Linux it works through a descriptor ({@code openat}, {@code renameat}), so a
 * link that takes the folder's place redirects nothing. Elsewhere, and in a folder that cannot be
 * listed, it works by path. Of each path that it is given, only the last name counts.
 */
final class FolderHandle implements AutoCloseable {
  private final Path path;
  private final @Nullable SecureDirectoryStream<Path> descriptor;

  private FolderHandle(Path path, @Nullable SecureDirectoryStream<Path> descriptor) {
    this.path = path;
    this.descriptor = descriptor;
  }

  @SuppressWarnings("StreamResourceLeak") // The folder owns the stream.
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

  /** Returns the key of the folder that the descriptor is open on; null without a descriptor. */
  @Nullable Object fileKey() throws IOException {
    return descriptor == null
        ? null
        : descriptor.getFileAttributeView(BasicFileAttributeView.class).readAttributes().fileKey();
  }

  /** Returns the attributes of an entry itself, be it a link. */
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

  /** Renames an entry in one step, and replaces what has the new name. */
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

  /** Makes the renames in this folder durable, where the system can. */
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
