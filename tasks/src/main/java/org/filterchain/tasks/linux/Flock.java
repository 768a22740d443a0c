package org.filterchain.tasks.linux;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * An advisory {@code flock} on some files, which a run holds from its last check of a file until it
 * has replaced or removed it. Without the lock, two runs could both pass the check, and the change
 * of one would be lost.
 *
 * <p>The lock only supplements the check. If it cannot be taken, the run continues without it.
 */
public final class Flock implements AutoCloseable {
  private static final int O_RDONLY_NONBLOCK_CLOEXEC = 04000 | 02000000;
  private static final int LOCK_EX_NB = 2 | 4;

  /**
   * How long to wait for a lock. Another run holds it only for a moment. A process that holds it
   * for longer may itself be waiting for this run.
   */
  private static final long TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(2);

  private static final long POLL_INTERVAL_NANOS = TimeUnit.MICROSECONDS.toNanos(200);

  private final int[] descriptors;

  private Flock(int[] descriptors) {
    this.descriptors = descriptors;
  }

  /** Locks some regular files, where possible. Every run locks in path order, to avoid deadlock. */
  public static Flock on(Path... files) {
    Path[] sorted = files.clone();
    Arrays.sort(sorted, Comparator.comparing(Path::toString));
    int[] descriptors = new int[sorted.length];
    Arrays.setAll(descriptors, i -> lock(sorted[i]));
    return new Flock(descriptors);
  }

  private static int lock(Path file) {
    int descriptor =
        Linux.hasLibC(file) ? LibC.open(LibC.cString(file), O_RDONLY_NONBLOCK_CLOEXEC) : -1;
    long start = System.nanoTime();
    while (descriptor >= 0
        && LibC.flock(descriptor, LOCK_EX_NB) != 0
        && LibC.errno() == LibC.EWOULDBLOCK
        && System.nanoTime() - start < TIMEOUT_NANOS) {
      LockSupport.parkNanos(POLL_INTERVAL_NANOS);
    }
    return descriptor;
  }

  @Override
  public void close() {
    for (int descriptor : descriptors) {
      if (descriptor >= 0) {
        LibC.close(descriptor);
      }
    }
  }
}
