package org.filterchain.engine.threads;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;

/**
 * The right to use a chain's extra threads. Only one stream holds it at a time, because when
 * several files are filtered at once, each has a thread already.
 */
public final class ThreadLease {
  /** For inputs with fewer bytes, threads cost more than they save. */
  private static final long MIN_INPUT_BYTES = 4 << 20;

  private final int threads;
  private final AtomicBoolean taken = new AtomicBoolean();

  /**
   * Creates the lease for a chain. If its buffer limit is less than a chunk, it gets one thread.
   */
  public ThreadLease(int threads, long maxBuffer) {
    this.threads = maxBuffer >= LineChunk.MAX_BYTES ? threads : 1;
  }

  /**
   * Returns how many threads a stream may use. If that is more than one, the stream must call
   * {@link #release} when it is closed.
   *
   * @param size supplies the input's size. That is 0 for a live pipe, which must stay on one thread
   *     because reading ahead would delay its lines.
   */
  public int take(LongSupplier size) {
    return threads > 1 && size.getAsLong() >= MIN_INPUT_BYTES && taken.compareAndSet(false, true)
        ? threads
        : 1;
  }

  /** Lets the next stream have the threads. */
  public void release() {
    taken.set(false);
  }
}
