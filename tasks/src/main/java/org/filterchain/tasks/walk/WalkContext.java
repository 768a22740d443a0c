package org.filterchain.tasks.walk;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.filterchain.syntax.Problem;
import org.filterchain.tasks.disk.Disk;
import org.filterchain.tasks.git.GitRepositories;

/** What the walks of one task share, so that thousands of roots read git's files only once. */
public final class WalkContext {
  final Disk disk;
  final Consumer<Problem> warnings;
  private final Map<List<Path>, Set<Path>> realPaths = new HashMap<>();
  private final Map<FileSystem, GitRepositories> repositories = new HashMap<>();

  /** Creates the context of one task. */
  public WalkContext(Disk disk, Consumer<Problem> warnings) {
    this.disk = disk;
    this.warnings = warnings;
  }

  /** Git's variables describe the default file system, and no other. */
  GitRepositories repositories(FileSystem fileSystem) {
    return repositories.computeIfAbsent(
        fileSystem,
        key ->
            new GitRepositories(
                key.equals(FileSystems.getDefault()) ? System.getenv() : Map.of(),
                key.getPath(""),
                warnings));
  }

  /** Returns the real paths of those paths that are regular files. */
  Set<Path> realPathsOf(List<Path> files) throws IOException {
    Set<Path> real = realPaths.get(files);
    if (real == null) {
      real = new HashSet<>();
      for (Path file : files) {
        if (Files.isRegularFile(file)) {
          real.add(file.toRealPath());
        }
      }
      realPaths.put(files, real);
    }
    return real;
  }
}
