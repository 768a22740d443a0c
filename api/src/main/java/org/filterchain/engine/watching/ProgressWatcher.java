package org.filterchain.engine.watching;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;

/** Implements {@code Text.reportingTo()}: reports the total number of bytes read so far. */
public final class ProgressWatcher implements StreamWatcher {
  private final LongConsumer receiver;
  private long total;

  /** Creates a watcher for one opening of a text. */
  public ProgressWatcher(LongConsumer receiver) {
    this.receiver = receiver;
  }

  @Override
  public InputStream wrapBytes(InputStream bytes) {
    return new FilterInputStream(bytes) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        return (int) report(super.read(buffer, offset, length));
      }

      @Override
      public long skip(long count) throws IOException {
        return report(super.skip(count));
      }
    };
  }

  private long report(long count) {
    total += Math.max(count, 0);
    receiver.accept(total);
    return count;
  }
}
