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
 * Opens the folders of one task, and verifies that none was reached through a symlink. A check by
 * path could pass just before a symlink appears, so this checks from descriptor to descriptor: an
 * open folder is verified if its file key is that of the entry in its verified parent. Thread-safe.
 *
 * <p>Each thread keeps one folder open, since its next file is usually in the same folder. Callers
 * must not close it.
 */
final class VerifiedFolders implements AutoCloseable {
  /** The file key of each verified folder. For one without a descriptor, the value is its path. */
  private final Map<Path, Object> verifiedKeys = new ConcurrentHashMap<>();

  private final Map<Thread, FolderHandle> openByThread = new ConcurrentHashMap<>();

  /** Returns the parent folder of a resolved path. */
  FolderHandle parentOf(Path path) throws IOException {
    return parentOf(path, /* create= */ false);
  }

  /** Like {@link #parentOf(Path)}, but first creates missing folders, as {@code mkdir -p} does. */
  FolderHandle createParentOf(Path path) throws IOException {
    return parentOf(path, /* create= */ true);
  }

  private FolderHandle parentOf(Path path, boolean create) throws IOException {
    Path parent = requireNonNull(path.getParent());
    FolderHandle folder = openByThread.get(Thread.currentThread());
    if (folder == null || !folder.path().equals(parent)) {
      closeFolderOf(Thread.currentThread());
      if (create && !Files.isDirectory(parent)) {
        createAll(parent);
      }
      verifyAncestors(parent);
      folder = open(parent);
      openByThread.put(Thread.currentThread(), folder);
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

  private void verifyAncestors(Path folder) throws IOException {
    Deque<Path> unverified = new ArrayDeque<>();
    for (Path above = folder.getParent();
        above != null && !verifiedKeys.containsKey(above);
        above = above.getParent()) {
      unverified.push(above);
    }
    // Going from the top down keeps few descriptors open at once.
    for (Path above : unverified) {
      open(above).close();
    }
  }

  private FolderHandle open(Path path) throws IOException {
    FolderHandle folder = FolderHandle.open(path);
    try {
      Object fileKey = folder.fileKey();
      if (fileKey == null) {
        ResolvedPath.checkNoSymlinks(path);
        verifiedKeys.putIfAbsent(path, path);
      } else if (!fileKey.equals(verifiedKeys.get(path))) {
        verify(path, fileKey);
      }
      return folder;
    } catch (IOException e) {
      folder.close();
      throw e;
    }
  }

  private void verify(Path path, Object fileKey) throws IOException {
    Path parent = path.getParent();
    if (parent != null && !ResolvedPath.isDescriptorLink(path)) {
      try (FolderHandle above = open(parent)) {
        if (!fileKey.equals(above.attributes(path).fileKey())) {
          throw ResolvedPath.redirected(path);
        }
      }
    }
    verifiedKeys.put(path, fileKey);
  }

  private void closeFolderOf(Thread thread) {
    FolderHandle folder = openByThread.remove(thread);
    if (folder != null) {
      folder.close();
    }
  }

  @Override
  public void close() {
    openByThread.keySet().forEach(this::closeFolderOf);
  }
}
