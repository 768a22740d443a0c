package org.filterchain.tasks.plan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.filterchain.tasks.paths.Route;
import org.filterchain.tasks.walk.Entry;
import org.jspecify.annotations.Nullable;

/** A source, and the path that it goes to; for an edit, its own. */
public final class Transfer {
  private final Entry source;
  private final Route from;
  private final Route to;

  /** The destination; or, if there is a name, its folder, which the files in that share. */
  private final Path destination;

  private final @Nullable Path name;

  Transfer(Entry source, Route from, Path destination, @Nullable Path name, Route to) {
    this.source = source;
    this.from = from;
    this.destination = destination;
    this.name = name;
    this.to = to;
  }

  /** Returns what the walk found. */
  public Entry source() {
    return source;
  }

  /** Returns where the source's path leads. */
  public Route from() {
    return from;
  }

  /** Returns the destination as it was named. */
  public Path destination() {
    return name == null ? destination : destination.resolve(name);
  }

  /** Returns where the destination leads. A link that is kept replaces it, and not its target. */
  public Route to() {
    return to;
  }

  /** Returns whether this is a file that is its own destination. */
  public boolean isInPlace() {
    return source.isFile() && from.end().equals(to.end());
  }

  /** Returns whether this is a link that its destination is already. */
  public boolean isLinkedAlready() {
    try {
      return source.link() != null && Files.readSymbolicLink(to.path()).equals(source.link());
    } catch (IOException e) {
      return false;
    }
  }
}
