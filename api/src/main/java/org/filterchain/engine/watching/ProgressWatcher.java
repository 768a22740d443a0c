package org.filterchain.engine.watching;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;

/** Tells how many bytes have been read for a text so far. */
public final class ProgressWatcher implements StreamWatcher {
  private final LongConsumer receiver;
  private long total;

  /** Creates the watch of one opened text. */
  public ProgressWatcher(LongConsumer receiver) {
    this.receiver = receiver;
  }

  @Override
  public InputStream wrapBytes(InputStream bytes) {
    return new FilterInputStream(bytes) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        return (int) told(super.read(buffer, offset, length));
      }

      @Override
      public long skip(long count) throws IOException {
        return told(super.skip(count));
      }
    };
  }

  private long told(long count) {
    total += Math.max(count, 0);
    receiver.accept(total);
    return count;
  }
}
