package org.filterchain.tasks.threads;

import java.io.IOException;

/** Some work on files. */
@FunctionalInterface
public interface IoAction {
  /** Does the work. */
  void run() throws IOException;
}
