package org.filterchain.tasks.plan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.filterchain.tasks.paths.ResolvedPath;
import org.filterchain.tasks.walk.TreeEntry;
import org.jspecify.annotations.Nullable;

/** A source, and the path that it goes to; for an edit, its own. */
public final class Transfer {
  private final TreeEntry source;
  private final ResolvedPath from;
  private final ResolvedPath to;

  /** The destination; or, if there is a name, its folder, which the files in that share. */
  private final Path destination;

  private final @Nullable Path name;

  Transfer(TreeEntry source, ResolvedPath from, Path destination, @Nullable Path name, ResolvedPath to) {
    this.source = source;
    this.from = from;
    this.destination = destination;
    this.name = name;
    this.to = to;
  }

  /** Returns what the walk found. */
  public TreeEntry source() {
    return source;
  }

  /** Returns where the source's path leads. */
  public ResolvedPath from() {
    return from;
  }

  /** Returns the destination as it was named. */
  public Path destination() {
    return name == null ? destination : destination.resolve(name);
  }

  /** Returns where the destination leads. A link that is kept replaces it, and not its target. */
  public ResolvedPath to() {
    return to;
  }

  /** Returns whether this is a file that is its own destination. */
  public boolean isInPlace() {
    return source.isFile() && from.identity().equals(to.identity());
  }

  /** Returns whether this is a link that its destination is already. */
  public boolean isSymlinkUpToDate() {
    try {
      return source.linkTarget() != null && Files.readSymbolicLink(to.path()).equals(source.linkTarget());
    } catch (IOException e) {
      return false;
    }
  }
}
