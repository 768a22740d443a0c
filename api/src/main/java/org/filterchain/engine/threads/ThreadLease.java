package org.filterchain.engine.threads;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;

/**
 * A chain's threads. One stream has them at a time: the files of a tree have a thread each already.
 */
public final class ThreadLease {
  /** Below this, threads cost more than they save. */
  private static final long SMALLEST_INPUT = 4 << 20;

  private final int threads;
  private final AtomicBoolean taken = new AtomicBoolean();

  /** Creates the lease of a chain that may use some threads, and hold some bytes. */
  public ThreadLease(int threads, long maxBuffer) {
    this.threads = maxBuffer >= LineChunk.MAX_BYTES ? threads : 1;
  }

  /**
   * Returns how many threads a stream gets. If that is more than one, it has to {@link #release}
   * them.
   *
   * @param size gives 0 for a live pipe, whose lines would be held back by reading ahead
   */
  public int take(LongSupplier size) {
    return threads > 1 && size.getAsLong() >= SMALLEST_INPUT && taken.compareAndSet(false, true)
        ? threads
        : 1;
  }

  /** Lets the next stream have the threads. */
  public void release() {
    taken.set(false);
  }
}
