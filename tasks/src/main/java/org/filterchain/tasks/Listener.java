package org.filterchain.tasks;

/** Hears how a task goes. It is called on the task's own thread, in a fixed order. */
public interface Listener {
  /** Takes a message about something that did not stop the task. */
  default void warn(String message) {}

  /** Takes the number of files that are done, and that of all. */
  default void progress(int done, int total) {}

  /** Takes what became of a task's files, also if some of them failed and an exception follows. */
  default void finished(Summary summary) {}
}
