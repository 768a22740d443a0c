package org.filterchain.tasks.writing;

import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/**
 * Lets as many threads work as there are cores, which also bounds what their filters hold, and any
 * number wait for the disk. A file system makes many files durable in the time of one.
 */
public final class Cores {
  private final Semaphore free = new Semaphore(Runtime.getRuntime().availableProcessors());

  /** Creates the cores of one task. */
  public Cores() {}

  /** Does some work once a core is free. */
  public <T> T working(Supplier<T> work) {
    free.acquireUninterruptibly();
    try {
      return work.get();
    } finally {
      free.release();
    }
  }

  /** Takes a step that waits for the disk, and leaves the core to another thread meanwhile. */
  <T> T waiting(Temporaries.Step<T> step) throws IOException {
    free.release();
    try {
      return step.take();
    } finally {
      free.acquireUninterruptibly();
    }
  }
}
