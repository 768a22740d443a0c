package org.filterchain.tasks.linux;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * An advisory lock on a file, which a run holds from its last check until it has replaced or
 * removed the file. Without it two runs could both pass the check, and one's change would be lost.
 *
 * <p>It is only an addition to the check. Where no lock is to be had, the run goes on without.
 */
public final class Flock implements AutoCloseable {
  private static final int O_RDONLY_NONBLOCK_CLOEXEC = 04000 | 02000000;
  private static final int LOCK_EX_NB = 2 | 4;

  /** Another run holds it for a moment. Whoever holds it for longer may be waiting for this run. */
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(2);

  private static final long PAUSE = TimeUnit.MICROSECONDS.toNanos(200);

  private final int[] descriptors;

  private Flock(int[] descriptors) {
    this.descriptors = descriptors;
  }

  /**
   * Locks some regular files, if that is possible. All runs do it in one order, so none deadlocks.
   */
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
        && System.nanoTime() - start < PATIENCE) {
      LockSupport.parkNanos(PAUSE);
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
