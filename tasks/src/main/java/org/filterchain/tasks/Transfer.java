package org.filterchain.tasks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.filterchain.tasks.disk.Route;
import org.filterchain.tasks.disk.Router;
import org.filterchain.text.FilterException;

/** A source, and the path that it goes to; for an edit, its own. */
record Transfer(Entry source, Route from, Path destination, Route to) {
  /** Follows both paths. A link that is kept replaces its destination, and not what that names. */
  static Transfer of(Entry source, Path destination, Router router) throws FilterException {
    Route from = routeOf(source, router);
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

  private static Route routeOf(Entry source, Router router) throws FilterException {
    BasicFileAttributes found = source.regular();
    try {
      return found != null ? router.toFile(source.path(), found) : router.toTarget(source.path());
    } catch (IOException e) {
      throw Problems.failure(source.path(), "read", e);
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
