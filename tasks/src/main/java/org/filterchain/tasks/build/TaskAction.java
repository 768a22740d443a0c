package org.filterchain.tasks.build;

import java.io.IOException;

/** A task that has been checked, and is ready to run: in a rehearsal, and then again. */
@FunctionalInterface
interface TaskAction {
  TaskAction NOTHING = () -> {};

  void run() throws IOException;
}
