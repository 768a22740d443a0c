package org.filterchain.tasks;

import java.nio.file.Path;
import org.filterchain.syntax.Problem;

/**
 * Receives a task's warnings, progress and summary. It is called on the thread that runs the task,
 * in a deterministic order.
 *
 * @since 0.1.0
 */
public interface Listener {
  /**
   * Receives a warning from the task or from one of its filters. The task continues.
   *
   * @since 0.2.0
   */
  default void warn(Problem problem) {
    warn(problem.toString());
  }

  /** Receives the message of a warning, unless {@link #warn(Problem)} is overridden. */
  default void warn(String message) {}

  /**
   * Receives the destination of a file that a copy, a move or an edit counts as {@linkplain
   * Summary#written written}.
   *
   * @since 0.3.0
   */
  default void written(Path file) {}

  /** Receives the number of files that are finished, and the total number. */
  default void progress(int done, int total) {}

  /**
   * Receives the number of input bytes read so far and the total size of the input, for a task that
   * has a single result. It is not called if the result goes to a terminal or a pipe, where a
   * progress display would get in the way.
   *
   * @since 0.2.0
   */
  default void bytesRead(long done, long total) {}

  /**
   * Receives a task's summary. It is also called if some files failed, before the exception.
   *
   * @since 0.2.0
   */
  default void finished(Summary summary) {}
}
