package org.filterchain.tasks.walk;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import org.filterchain.frontend.globs.Glob;
import org.jspecify.annotations.Nullable;

/**
 * Something that a walk has found. A tree may have millions, so each holds only its own name.
 *
 * @param parent the folder that holds it; null for the root of the tree
 * @param fileName its name in that folder; for the root, the whole path
 * @param realPath for a folder or a link, the real path that it led to in the walk
 * @param linkTarget for a link that is to be kept as one, where it leads
 * @param size what the walk saw, if that was a regular file and no link, up to 2 GiB; otherwise -1
 * @param fileKey the file key of such a file, if its file system has keys
 */
public record TreeEntry(
    Kind kind,
    @Nullable ParentFolder parent,
    Path fileName,
    @Nullable Path realPath,
    @Nullable Path linkTarget,
    int size,
    @Nullable Object fileKey) {
  /** What an entry is to its task. */
  public enum Kind {
    /** A file that was named on its own. */
    NAMED_FILE,
    FILE,
    FOLDER,
    /** A folder that the patterns do not select, but that may lead to something that they do. */
    UNSELECTED_FOLDER,
    LINK
  }

  /**
   * A folder, as the entries in it share it.
   *
   * @param realPath its real path in the walk; null if it exists only in a dry run
   * @param fromRoot its path from the root of the tree
   * @param behindSymlink whether a linked folder led here, so that the path is not the folder's own
   */
  public record ParentFolder(Path path, @Nullable Path realPath, Path fromRoot, boolean behindSymlink) {}

  TreeEntry(Kind kind, @Nullable ParentFolder parent, Path fileName, @Nullable Path realPath) {
    this(kind, parent, fileName, realPath, null, -1, null);
  }

  /** Returns the path, which starts with that of the tree. */
  public Path path() {
    return parent == null ? fileName : parent.path().resolve(fileName);
  }

  /** Returns the path from the root. It is empty for the root folder; a named file has its name. */
  public Path fromRoot() {
    if (parent != null) {
      return parent.fromRoot().resolve(fileName);
    }
    Path empty = fileName.getFileSystem().getPath("");
    return isFolder() ? empty : requireNonNullElse(fileName.getFileName(), empty);
  }

  /** Returns that path with slashes. */
  public String name() {
    return String.join("/", Glob.names(fromRoot()));
  }

  /** Returns whether the walk saw a regular file here, and no link. */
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

  /** Returns whether this was reached through a linked folder. */
  public boolean isBehindSymlink() {
    return parent != null && parent.behindSymlink();
  }
}
