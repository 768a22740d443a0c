package org.filterchain.tasks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.filterchain.tasks.disk.Route;
import org.filterchain.tasks.disk.Router;
import org.filterchain.text.FilterException;

/** A source, and the path that it goes to; for an edit, its own. */
record Transfer(Entry source, Route from, Path destination, Route to) {
  /** Follows both paths. A link that is kept replaces its destination, and not what that names. */
  static Transfer of(Entry source, Path destination, Router router) throws FilterException {
    Route from = route(source.path(), "read", router);
    try {
      Route to =
          destination.equals(source.path()) && source.link() == null
              ? from
              : source.link() == null ? router.toTarget(destination) : router.toEntry(destination);
      return new Transfer(source, from, destination, to);
    } catch (IOException e) {
      throw Problems.failure(destination, "written", e);
    }
  }

  static Route route(Path path, String action, Router router) throws FilterException {
    try {
      return router.toTarget(path);
    } catch (IOException e) {
      throw Problems.failure(path, action, e);
    }
  }

  boolean isInPlace() {
    return source.isFile() && from.end().equals(to.end());
  }

  /** Returns whether this is a link that its destination is already. */
  boolean isLinkedAlready() {
    try {
      return source.link() != null && Files.readSymbolicLink(to.path()).equals(source.link());
    } catch (IOException e) {
      return false;
    }
  }
}
