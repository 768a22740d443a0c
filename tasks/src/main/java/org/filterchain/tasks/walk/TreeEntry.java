package org.filterchain.tasks.walk;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import org.filterchain.frontend.globs.Glob;
import org.jspecify.annotations.Nullable;

/**
 * A file, folder or symlink that a walk has found. A tree may have millions of entries, so each
 * holds only its own name and shares its parent.
 *
 * @param parent the folder that holds it; null for the root of the tree
 * @param fileName its name in that folder; for the root, the whole path
 * @param realPath for a folder, a symlink or a root, the real path that it had during the walk
 * @param linkTarget for a symlink that is to be copied as a symlink, the target to give the copy
 * @param size for a regular file that is not a symlink, its size during the walk, capped at 2 GiB;
 *     otherwise -1
 * @param fileKey the file key of such a file, if its file system has file keys
 * @param isDeclaredBinary whether git's attributes say that it is binary, whatever its content
 */
public record TreeEntry(
    Kind kind,
    @Nullable ParentFolder parent,
    Path fileName,
    @Nullable Path realPath,
    @Nullable Path linkTarget,
    int size,
    @Nullable Object fileKey,
    boolean isDeclaredBinary) {
  /** How a task treats an entry. */
  public enum Kind {
    /** A file that the caller named directly, and so may also be a pipe or a device. */
    NAMED_FILE,
    FILE,
    FOLDER,
    /** A folder that the patterns do not select, but that may contain something that they do. */
    UNSELECTED_FOLDER,
    /** A symlink that is copied as a symlink. One that is followed is a file or a folder. */
    LINK
  }

  /**
   * A folder, shared by all the entries in it.
   *
   * @param realPath its real path during the walk; null if it exists only in a dry run
   * @param fromRoot its path relative to the root of the tree
   * @param behindSymlink whether the walk followed a symlink to a folder on its way here
   */
  public record ParentFolder(
      Path path, @Nullable Path realPath, Path fromRoot, boolean behindSymlink) {}

  TreeEntry(Kind kind, @Nullable ParentFolder parent, Path fileName, @Nullable Path realPath) {
    this(kind, parent, fileName, realPath, null, -1, null, /* isDeclaredBinary= */ false);
  }

  TreeEntry declaredBinary(boolean isBinary) {
    return new TreeEntry(kind, parent, fileName, realPath, linkTarget, size, fileKey, isBinary);
  }

  /** Returns the path, which starts with that of the tree. */
  public Path path() {
    return parent == null ? fileName : parent.path().resolve(fileName);
  }

  /**
   * Returns the path relative to the root of the tree. That is empty for the root folder, and the
   * file name for a file that was named directly.
   */
  public Path fromRoot() {
    if (parent != null) {
      return parent.fromRoot().resolve(fileName);
    }
    Path empty = fileName.getFileSystem().getPath("");
    return isFolder() ? empty : requireNonNullElse(fileName.getFileName(), empty);
  }

  /** Returns {@link #fromRoot} with slashes as separators. */
  public String name() {
    return String.join("/", Glob.names(fromRoot()));
  }

  /** Returns whether the walk saw a regular file here, as opposed to a symlink to one. */
  public boolean isRegularFile() {
    return size >= 0;
  }

  /** Returns whether this has content to filter. */
  public boolean isFile() {
    return kind == Kind.NAMED_FILE || kind == Kind.FILE;
  }

  /** Returns whether this is a folder, selected or not. */
  public boolean isFolder() {
    return kind == Kind.FOLDER || kind == Kind.UNSELECTED_FOLDER;
  }

  /** Returns whether this was reached through a symlink to a folder. */
  public boolean isBehindSymlink() {
    return parent != null && parent.behindSymlink();
  }
}
