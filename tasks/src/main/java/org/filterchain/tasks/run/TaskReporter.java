package org.filterchain.tasks.run;

import java.nio.file.Path;
import org.filterchain.syntax.Problem;

/** What a task tells its caller's listener, on the task's own thread. */
public interface TaskReporter {
  /** Takes something that did not stop the task. */
  void warn(Problem problem);

  /** Takes a file that was written. */
  void written(Path file);

  /** Takes the number of files that are done, and that of all. */
  void progress(int done, int total);

  /** Returns whether it is worth the time to count the bytes of a task's only result. */
  boolean wantsBytesRead();

  /** Takes that count. */
  void bytesRead(long done, long total);

  /** Takes what became of the files, also if some failed. */
  void finished(FileCounts counts);
}
