package org.filterchain.tasks;

import java.nio.file.Path;
import org.filterchain.syntax.Problem;

/** Hears how a task goes. It is called on the task's own thread, in a fixed order. */
public interface Listener {
  /** Takes something that did not stop the task: its own warning, or one of its filters'. */
  default void warn(Problem problem) {
    warn(problem.toString());
  }

  /** Takes the message of such a warning, unless {@link #warn(Problem)} is overridden. */
  default void warn(String message) {}

  /** Takes a file of a tree, or a named one, that was written or in a dry run would be. */
  default void written(Path file) {}

  /** Takes the number of files that are done, and that of all. */
  default void progress(int done, int total) {}

  /**
   * Takes how many bytes have been read for a task's only result, and how many its files have. A
   * result that goes to a terminal or a pipe is not reported, as that would get in its way.
   */
  default void bytesRead(long done, long total) {}

  /** Takes what became of a task's files, also if some of them failed and an exception follows. */
  default void finished(Summary summary) {}
}
