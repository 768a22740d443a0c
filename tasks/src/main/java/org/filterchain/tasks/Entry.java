package org.filterchain.tasks;

import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/**
 * Something that a walk has found.
 *
 * @param name its path from the root, with slashes
 * @param link for a link that is to be kept as one, where it leads
 * @param behindLink whether a linked folder led here, so that the path is not the file's own
 * @param regular what the walk saw, if that was a regular file and no link
 */
record Entry(
    Kind kind,
    Path path,
    String name,
    @Nullable Path link,
    boolean behindLink,
    @Nullable BasicFileAttributes regular) {
  enum Kind {
    /** A file that was named on its own. */
    NAMED_FILE,
    FILE,
    FOLDER,
    /** A folder that was not chosen itself, and may lead to what was. */
    WAY,
    LINK
  }

  boolean isFile() {
    return kind == Kind.NAMED_FILE || kind == Kind.FILE;
  }

  boolean isFolder() {
    return kind == Kind.FOLDER || kind == Kind.WAY;
  }
}
