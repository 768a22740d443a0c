package org.filterchain.tasks.run;

import java.nio.file.Path;
import org.filterchain.syntax.Problem;

/**
 * The internal counterpart of the public {@code Listener}, which this package cannot use without a
 * dependency cycle. It is called on the task's own thread.
 */
public interface TaskReporter {
  /** Receives a warning. */
  void warn(Problem problem);

  /** Receives a file that was written. */
  void written(Path file);

  /** Receives the number of files that are finished, and the total number. */
  void progress(int done, int total);

  /** Returns whether anybody listens to {@link #bytesRead}. If not, the bytes are not counted. */
  boolean wantsBytesRead();

  /** Receives the number of input bytes read so far, for a task that has a single result. */
  void bytesRead(long done, long total);

  /** Receives the final counts, even if some files failed. */
  void finished(FileCounts counts);
}
