package org.filterchain.tasks;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import org.filterchain.tasks.writing.Body;
import org.filterchain.tasks.writing.Comparison;
import org.filterchain.tasks.writing.Temporaries;
import org.jspecify.annotations.Nullable;

/**
 * Collects what tasks would change, in place of changing it. The results are kept in a private
 * temporary folder until this is closed, and later tasks of the same dry run read them from there.
 */
public final class DryRun implements AutoCloseable {
  private final Temporaries temporaries = new Temporaries();
  private final NavigableMap<Path, Optional<Path>> results = new TreeMap<>();
  private final Map<Path, Path> links = new HashMap<>();
  private @Nullable Path folder;

  /** Starts a dry run. */
  public DryRun() {}

  /** Returns the absolute path of each file that would be written or removed, in order. */
  public synchronized List<Path> changes() {
    return List.copyOf(results.keySet());
  }

  /** Returns a file with the content that a path would have; nothing if it would have none. */
  public synchronized Optional<Path> content(Path path) {
    Optional<Path> result = results.get(key(path));
    return result != null ? result : Optional.of(path).filter(Files::exists);
  }

  /** Returns the file with a path's new content; the path itself, if it gets none. */
  synchronized Path standIn(Path path) {
    return results.isEmpty()
        ? path
        : results.getOrDefault(key(path), Optional.empty()).orElse(path);
  }

  /** Returns where a path would lead, if it would be made a symbolic link. */
  public synchronized Optional<Path> link(Path path) {
    return Optional.ofNullable(links.get(key(path)));
  }

  /** Notes a link, which later tasks read as what it leads to. */
  synchronized void link(Path destination, Path target) throws IOException {
    Optional<Path> content =
        content(destination.resolveSibling(target)).filter(Files::isRegularFile);
    note(destination, true, Optional.of(content.isPresent() ? content.get() : newFile()));
    links.put(key(destination), target);
  }

  private static Path key(Path path) {
    return path.toAbsolutePath().normalize();
  }

  /** Notes a write, and returns whether it changes anything. */
  boolean write(Path destination, Body body, byte @Nullable [] content) throws IOException {
    List<Path> result = new ArrayList<>(1);
    try (Comparison comparison =
        new Comparison(
            content != null || Files.isRegularFile(destination) ? destination : null,
            content,
            () -> {
              result.add(newFile());
              return Files.newOutputStream(result.get(0));
            })) {
      boolean differs = comparison.differs(body);
      note(destination, differs, result.stream().findFirst());
      return differs;
    }
  }

  void remove(Path path) {
    note(path, Files.exists(path, NOFOLLOW_LINKS), Optional.empty());
  }

  private synchronized void note(Path path, boolean differs, Optional<Path> result) {
    links.remove(key(path));
    if (differs) {
      results.put(key(path), result);
    } else {
      results.remove(key(path));
    }
  }

  private synchronized Path newFile() throws IOException {
    if (folder == null) {
      Path created = Files.createTempDirectory("filterchain");
      folder = temporaries.create(created, () -> created);
    }
    Path file = folder.resolve(Long.toHexString(ThreadLocalRandom.current().nextLong()));
    return temporaries.create(file, () -> Files.createFile(file));
  }

  /** Deletes the results. */
  @Override
  public void close() {
    temporaries.close();
  }
}
