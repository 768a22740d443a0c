package org.filterchain.tasks.plan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.filterchain.tasks.paths.ResolvedPath;
import org.filterchain.tasks.walk.TreeEntry;
import org.jspecify.annotations.Nullable;

/** One source file, folder or symlink, and its destination. In an edit the two are the same. */
public final class Transfer {
  private final TreeEntry source;
  private final ResolvedPath from;
  private final ResolvedPath to;

  /** The whole destination if {@code name} is null; otherwise its folder, which siblings share. */
  private final Path destinationOrFolder;

  private final @Nullable Path name;

  Transfer(
      TreeEntry source,
      ResolvedPath from,
      Path destinationOrFolder,
      @Nullable Path name,
      ResolvedPath to) {
    this.source = source;
    this.from = from;
    this.destinationOrFolder = destinationOrFolder;
    this.name = name;
    this.to = to;
  }

  /** Returns the source as the walk found it. */
  public TreeEntry source() {
    return source;
  }

  /** Returns the source with its symlinks resolved. */
  public ResolvedPath from() {
    return from;
  }

  /** Returns the destination as the caller would name it, with no symlink resolved. */
  public Path destination() {
    return name == null ? destinationOrFolder : destinationOrFolder.resolve(name);
  }

  /**
   * Returns the destination with its symlinks resolved. If the source is copied as a symlink, the
   * last component is not followed, since the copy replaces that entry and not its target.
   */
  public ResolvedPath to() {
    return to;
  }

  /** Returns whether this is a file that is its own destination. */
  public boolean isInPlace() {
    return source.isFile() && from.identity().equals(to.identity());
  }

  /**
   * Returns whether the source is a symlink, and the destination is already the wanted copy of it.
   */
  public boolean isSymlinkUpToDate() {
    try {
      return source.linkTarget() != null
          && Files.readSymbolicLink(to.path()).equals(source.linkTarget());
    } catch (IOException e) {
      return false;
    }
  }
}
