package org.filterchain.tasks.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.filterchain.tasks.paths.ResolvedPath;
import org.filterchain.tasks.write.ContentComparison;
import org.filterchain.tasks.write.DiskWriter;
import org.filterchain.tasks.write.Operation;
import org.filterchain.tasks.write.RemovalRequest;
import org.filterchain.tasks.write.TemporaryFileCleanup;
import org.filterchain.tasks.write.WriteRequest;
import org.filterchain.tasks.write.WriteResult;

/**
 * An overlay that records all changes and leaves the real disk untouched. It tracks files and
 * symlinks, but not folders. The results are kept in a private folder until they are discarded.
 */
public final class DryRunDisk implements Disk {
  private final TemporaryFileCleanup cleanup = new TemporaryFileCleanup();
  private final ScratchFolder scratch = new ScratchFolder(cleanup);

  /** For each changed path, the scratch file with its new content; empty if the path is removed. */
  private final NavigableMap<Path, Optional<Path>> results = new TreeMap<>();

  private final Map<Path, Path> symlinkTargets = new HashMap<>();

  /** Returns the absolute path of each file that would be written or removed, in order. */
  public synchronized List<Path> changes() {
    return List.copyOf(results.keySet());
  }

  /** Returns a file with the content that a path would have; empty if the path would not exist. */
  public synchronized Optional<Path> content(Path path) {
    Optional<Path> result = results.get(key(path));
    return result != null ? result : Optional.of(path).filter(Files::exists);
  }

  /** Returns the target of the symlink that would be created at a path, if any. */
  public synchronized Optional<Path> linkTarget(Path path) {
    return Optional.ofNullable(symlinkTargets.get(key(path)));
  }

  /** Deletes the results. */
  public void discard() {
    cleanup.close();
  }

  @Override
  public synchronized Path contentOf(Path file) {
    return results.isEmpty()
        ? file
        : results.getOrDefault(key(file), Optional.empty()).orElse(file);
  }

  @Override
  public boolean exists(Path path) {
    return content(path).isPresent();
  }

  @Override
  public List<Path> pendingChangesBelow(Path folder) {
    Path root = key(folder);
    return changes().stream().filter(path -> path.startsWith(root)).toList();
  }

  @Override
  public boolean isPersistent() {
    return false;
  }

  @Override
  public void createFolders(Path folder) {}

  @Override
  public DiskWriter openWriter() {
    return new RecordingWriter();
  }

  private static Path key(Path path) {
    return path.toAbsolutePath().normalize();
  }

  private synchronized void recordResult(Path path, boolean differs, Optional<Path> result) {
    symlinkTargets.remove(key(path));
    if (differs) {
      results.put(key(path), result);
    } else {
      results.remove(key(path));
    }
  }

  private final class RecordingWriter implements DiskWriter {
    @Override
    public WriteResult write(WriteRequest request) throws IOException {
      Path destination = request.destination();
      boolean exists = request.originalBytes() != null || Files.isRegularFile(destination);
      List<Path> result = new ArrayList<>(1);
      ContentComparison.Sink sink =
          () -> {
            if (exists) {
              // A diff must not show a file that the real run would refuse to touch.
              request.to().checkNotRedirected(destination);
            }
            result.add(scratch.newFile());
            return Files.newOutputStream(result.get(0), StandardOpenOption.WRITE);
          };
      try (ContentComparison comparison =
          new ContentComparison(exists ? destination : null, request.originalBytes(), sink)) {
        boolean differs = comparison.differs(request.content());
        recordResult(destination, differs, result.stream().findFirst());
        return differs ? WriteResult.WRITTEN : WriteResult.UNCHANGED;
      }
    }

    /** Records the target's content under the symlink's path, so that later tasks can read it. */
    @Override
    public void createSymlink(Operation operation, Path destination, ResolvedPath to, Path target)
        throws IOException {
      synchronized (DryRunDisk.this) {
        Optional<Path> content =
            content(destination.resolveSibling(target)).filter(Files::isRegularFile);
        recordResult(
            destination,
            /* differs= */ true,
            content.isPresent() ? content : Optional.of(scratch.newFile()));
        symlinkTargets.put(key(destination), target);
      }
    }

    @Override
    public List<String> createFolder(Operation operation, ResolvedPath from, ResolvedPath to) {
      return List.of();
    }

    @Override
    public void remove(RemovalRequest request) {
      Path source = request.source();
      if (!Files.isDirectory(request.from().path(), NOFOLLOW_LINKS)) {
        recordResult(source, Files.exists(source, NOFOLLOW_LINKS), Optional.empty());
      }
    }

    /** Keeps the results, which later tasks and the caller still need. */
    @Override
    public void close() {}
  }
}
