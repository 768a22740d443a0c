package org.filterchain.tasks;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.filterchain.tasks.disk.DryRunDisk;

/**
 * Records what tasks would change, without changing it. The results are kept in a private temporary
 * folder until the dry run is closed, and later tasks of the same dry run read them from there.
 *
 * @since 0.1.0
 */
public final class DryRun implements AutoCloseable {
  final DryRunDisk disk = new DryRunDisk();

  /** Starts a dry run. */
  public DryRun() {}

  /** Returns the absolute path of each file that would be written or removed, in order. */
  public List<Path> changes() {
    return disk.changes();
  }

  /**
   * Returns a file that holds the content which a path would have after the run, or an empty
   * optional if the path would not exist.
   */
  public Optional<Path> content(Path path) {
    return disk.content(path);
  }

  /**
   * Returns the target of the symbolic link that the run would create at a path, if any.
   *
   * @since 0.2.0
   */
  public Optional<Path> link(Path path) {
    return disk.linkTarget(path);
  }

  /** Deletes the temporary folder with the results. */
  @Override
  public void close() {
    disk.discard();
  }
}
