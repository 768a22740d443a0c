package org.filterchain.tasks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A source, and the path that it goes to; for an edit, its own. */
record Transfer(Entry source, Path destination) {
  /** Returns the path with the links in its folders, and any at its end, followed. */
  static Path identity(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      if (Files.exists(absolute)) {
        return absolute.toRealPath();
      }
    } catch (IOException e) {
      // Whoever uses the path next meets the same refusal, and reports it.
      return absolute.normalize();
    }
    Path parent = absolute.getParent();
    return parent == null
        ? absolute
        : identity(parent).resolve(requireNonNull(absolute.getFileName())).normalize();
  }

  boolean isInPlace() {
    return source.isFile()
        && Files.exists(destination)
        && identity(source.path()).equals(identity(destination));
  }
}
