package org.filterchain.tasks.write;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.filterchain.tasks.paths.ResolvedPath;

/**
 * Opens the folders of one task, and proves of each that no link has led to it. A check of the path
 * could pass just before a link appears, so the proof goes from descriptor to descriptor: a folder
 * is right if it is an entry of a parent that is right. Thread-safe.
 *
 * <p>Each thread has one folder open, which its next file most often needs again. Callers do not
 * close it.
 */
final class VerifiedFolders implements AutoCloseable {
  /** The file key of each folder that has been proved; without a descriptor, just its path. */
  private final Map<Path, Object> proved = new ConcurrentHashMap<>();

  private final Map<Thread, FolderHandle> current = new ConcurrentHashMap<>();

  /** Returns the folder that holds a route's path. */
  FolderHandle parentOf(Path path) throws IOException {
    return parentOf(path, false);
  }

  /** The same, but creates the folders that are missing, as {@code mkdir -p} does. */
  FolderHandle createParentOf(Path path) throws IOException {
    return parentOf(path, true);
  }

  private FolderHandle parentOf(Path path, boolean create) throws IOException {
    Path parent = requireNonNull(path.getParent());
    FolderHandle folder = current.get(Thread.currentThread());
    if (folder == null || !folder.path().equals(parent)) {
      closeCurrent(Thread.currentThread());
      if (create && !Files.isDirectory(parent)) {
        createAll(parent);
      }
      proveAncestors(parent);
      folder = open(parent);
      current.put(Thread.currentThread(), folder);
    }
    return folder;
  }

  private static void createAll(Path folder) throws IOException {
    Path existing = folder;
    while (existing.getParent() != null && !Files.exists(existing)) {
      existing = existing.getParent();
    }
    ResolvedPath.checkNoSymlinks(existing);
    Files.createDirectories(folder);
  }

  private void proveAncestors(Path folder) throws IOException {
    Deque<Path> unproved = new ArrayDeque<>();
    for (Path above = folder.getParent();
        above != null && !proved.containsKey(above);
        above = above.getParent()) {
      unproved.push(above);
    }
    // From the top down, few descriptors are open at once.
    for (Path above : unproved) {
      open(above).close();
    }
  }

  private FolderHandle open(Path path) throws IOException {
    FolderHandle folder = FolderHandle.open(path);
    try {
      Object key = folder.fileKey();
      if (key == null) {
        ResolvedPath.checkNoSymlinks(path);
        proved.putIfAbsent(path, path);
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
    if (parent != null && !ResolvedPath.isDescriptorLink(path)) {
      try (FolderHandle above = open(parent)) {
        if (!key.equals(above.attributes(path).fileKey())) {
          throw ResolvedPath.redirected(path);
        }
      }
    }
    proved.put(path, key);
  }

  private void closeCurrent(Thread thread) {
    FolderHandle folder = current.remove(thread);
    if (folder != null) {
      folder.close();
    }
  }

  @Override
  public void close() {
    current.keySet().forEach(this::closeCurrent);
  }
}
