package org.filterchain.tasks.write;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.filterchain.tasks.paths.Route;

/**
 * Opens the folders of one task, and proves of each that no link has led to it. A check of the path
 * could pass just before a link appears, so the proof goes from descriptor to descriptor: a folder
 * is right if it is an entry of a parent that is right. Thread-safe.
 */
final class Folders {
  /** The file key of each folder that has been proved. */
  private final Map<Path, Object> proved = new ConcurrentHashMap<>();

  /** Opens the folder that holds a route's path. */
  Folder openParent(Path path) throws IOException {
    Path parent = requireNonNull(path.getParent());
    Deque<Path> unproved = new ArrayDeque<>();
    for (Path above = parent.getParent();
        above != null && !proved.containsKey(parent) && !proved.containsKey(above);
        above = above.getParent()) {
      unproved.push(above);
    }
    // From the top down, few descriptors are open at once.
    for (Path above : unproved) {
      open(above).close();
    }
    return open(parent);
  }

  /** The same, but creates the folders that are missing, as {@code mkdir -p} does. */
  Folder createParent(Path path) throws IOException {
    Path parent = requireNonNull(path.getParent());
    if (!Files.isDirectory(parent)) {
      Path existing = parent;
      while (existing.getParent() != null && !Files.exists(existing)) {
        existing = existing.getParent();
      }
      Route.checkNoLinks(existing);
      Files.createDirectories(parent);
    }
    return openParent(path);
  }

  private Folder open(Path path) throws IOException {
    Folder folder = Folder.open(path);
    try {
      Object key = folder.key();
      if (key == null) {
        Route.checkNoLinks(path);
      } else if (!key.equals(proved.get(path))) {
        prove(path, key);
      }
      return folder;
    } catch (IOException e) {
      folder.close();
      throw e;
    }
  }

  private void prove(Path path, Object key) throws IOException {
    Path parent = path.getParent();
    if (parent != null && !Route.isDescriptor(path)) {
      try (Folder above = open(parent)) {
        if (!key.equals(above.attributes(path).fileKey())) {
          throw Route.redirected(path);
        }
      }
    }
    proved.put(path, key);
  }
}
