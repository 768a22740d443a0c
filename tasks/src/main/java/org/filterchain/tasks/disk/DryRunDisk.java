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
import org.filterchain.tasks.write.DiskWriter;
import org.filterchain.tasks.write.TemporaryFileCleanup;
import org.filterchain.tasks.write.ContentComparison;
import org.filterchain.tasks.write.Operation;
import org.filterchain.tasks.write.RemovalRequest;
import org.filterchain.tasks.write.WriteRequest;
import org.filterchain.tasks.write.WriteResult;

/**
 * An overlay on the real disk, which takes all changes and leaves that as it is. It knows files and
 * links, but no folders. The results are kept in a private folder until they are discarded.
 */
public final class DryRunDisk implements Disk {
  private final TemporaryFileCleanup cleanup = new TemporaryFileCleanup();
  private final ScratchFolder scratch = new ScratchFolder(cleanup);

  /** The file with the new content of each path that differs; nothing for one that is removed. */
  private final NavigableMap<Path, Optional<Path>> results = new TreeMap<>();

  private final Map<Path, Path> links = new HashMap<>();

  /** Returns the absolute path of each file that would be written or removed, in order. */
  public synchronized List<Path> changes() {
    return List.copyOf(results.keySet());
  }

  /** Returns a file with the content that a path would have; nothing if it would have none. */
  public synchronized Optional<Path> content(Path path) {
    Optional<Path> result = results.get(key(path));
    return result != null ? result : Optional.of(path).filter(Files::exists);
  }

  /** Returns where a path would lead, if it would be made a symbolic link. */
  public synchronized Optional<Path> linkTarget(Path path) {
    return Optional.ofNullable(links.get(key(path)));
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
    return new Recording();
  }

  private static Path key(Path path) {
    return path.toAbsolutePath().normalize();
  }

  private synchronized void note(Path path, boolean differs, Optional<Path> result) {
    links.remove(key(path));
    if (differs) {
      results.put(key(path), result);
    } else {
      results.remove(key(path));
    }
  }

  private final class Recording implements DiskWriter {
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
        note(destination, differs, result.stream().findFirst());
        return differs ? WriteResult.WRITTEN : WriteResult.UNCHANGED;
      }
    }

    /** Later tasks read the link as what it leads to. */
    @Override
    public void link(Operation operation, Path destination, ResolvedPath to, Path target)
        throws IOException {
      synchronized (DryRunDisk.this) {
        Optional<Path> content =
            content(destination.resolveSibling(target)).filter(Files::isRegularFile);
        note(destination, true, content.isPresent() ? content : Optional.of(scratch.newFile()));
        links.put(key(destination), target);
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
        note(source, Files.exists(source, NOFOLLOW_LINKS), Optional.empty());
      }
    }

    /** The results outlast the task, for the next one and for the caller. */
    @Override
    public void close() {}
  }
}
