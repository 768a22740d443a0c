package org.filterchain.tasks;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.filterchain.tasks.disk.DryRunDisk;

/**
 * Collects what tasks would change, in place of changing it. The results are kept in a private
 * temporary folder until this is closed, and later tasks of the same dry run read them from there.
 */
public final class DryRun implements AutoCloseable {
  final DryRunDisk disk = new DryRunDisk();

  /** Starts a dry run. */
  public DryRun() {}

  /** Returns the absolute path of each file that would be written or removed, in order. */
  public List<Path> changes() {
    return disk.changes();
  }

  /** Returns a file with the content that a path would have; nothing if it would have none. */
  public Optional<Path> content(Path path) {
    return disk.content(path);
  }

  /** Returns where a path would lead, if it would be made a symbolic link. */
  public Optional<Path> link(Path path) {
    return disk.linkTarget(path);
  }

  /** Deletes the results. */
  @Override
  public void close() {
    disk.discard();
  }
}
