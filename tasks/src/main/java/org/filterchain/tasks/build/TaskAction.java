package org.filterchain.tasks.build;

import java.io.IOException;

/** The work of a task that has been checked. A strict build runs it twice, first as a dry run. */
@FunctionalInterface
interface TaskAction {
  TaskAction NOTHING = () -> {};

  void run() throws IOException;
}
