package org.filterchain.tasks.threads;

import java.io.IOException;

/** Like {@link Runnable}, but it may throw an {@link IOException}. */
@FunctionalInterface
public interface IoAction {
  /** Does the work. */
  void run() throws IOException;
}
