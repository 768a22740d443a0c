package org.filterchain.tasks.disk;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.filterchain.tasks.write.DiskWriter;

/**
 * The files that a task reads and changes: the real disk, or a dry run's overlay on it. No other
 * class checks which of the two it has. Thread-safe.
 */
public sealed interface Disk permits RealDisk, DryRunDisk {
  /**
   * Returns the real file to read for a path: the path itself, unless a dry run has replaced it.
   */
  Path contentOf(Path file);

  /** Returns whether a path leads to anything. */
  boolean exists(Path path);

  /**
   * Returns the absolute paths below a folder that a dry run has written or removed. A walk of the
   * real disk does not see those changes.
   */
  List<Path> pendingChangesBelow(Path folder);

  /**
   * Returns whether changes reach the real disk. If so, a task that must not half succeed has to
   * validate all its files before it writes one.
   */
  boolean isPersistent();

  /** Creates a folder and those above it, as {@code mkdir -p} does. */
  void createFolders(Path folder) throws IOException;

  /** Opens the writer for one task's changes. */
  DiskWriter openWriter();
}
