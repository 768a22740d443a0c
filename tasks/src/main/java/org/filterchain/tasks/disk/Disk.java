package org.filterchain.tasks.disk;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.filterchain.tasks.write.DiskWriter;

/** Where tasks find files and change them. No other class asks which kind it has. Thread-safe. */
public sealed interface Disk permits RealDisk, DryRunDisk {
  /** Returns the real file that holds a path's content, which is most often the path itself. */
  Path contentOf(Path file);

  /** Returns whether a path leads to anything. */
  boolean exists(Path path);

  /** Returns the absolute paths below a folder where this differs from what a walk finds. */
  List<Path> pendingChangesBelow(Path folder);

  /** Returns whether a change lasts, so that a task which must not half succeed has to rehearse. */
  boolean isPersistent();

  /** Creates a folder and those above it, as {@code mkdir -p} does. */
  void createFolders(Path folder) throws IOException;

  /** Starts the changes of one task. */
  DiskWriter openWriter();
}
