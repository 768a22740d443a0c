package org.filterchain.gradle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gradle.work.ChangeType;
import org.gradle.work.FileChange;

/** Removes the results of the sources that have been deleted. */
final class StaleResults {
  private StaleResults() {}

  static void remove(Iterable<FileChange> changes, Path source, Path output) throws IOException {
    for (FileChange change : changes) {
      if (change.getChangeType() == ChangeType.REMOVED) {
        // Also delete the folders that this leaves empty, unless the source still has them.
        for (Path name = Path.of(change.getNormalizedPath());
            name != null
                && !name.toString().isEmpty()
                && isStale(output.resolve(name), source.resolve(name));
            name = name.getParent()) {
          Files.deleteIfExists(output.resolve(name));
        }
      }
    }
  }

  /** Returns whether a result is a file, or an empty folder that the source no longer has. */
  private static boolean isStale(Path result, Path source) {
    String[] content = result.toFile().list();
    return content == null || (content.length == 0 && !Files.isDirectory(source));
  }
}
