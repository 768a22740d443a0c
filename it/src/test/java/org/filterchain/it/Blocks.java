package org.filterchain.it;

import java.io.ByteArrayInputStream;
import java.io.InputStream;

/** Streams that give their bytes a few at a time. */
public final class Blocks {
  private Blocks() {}

  /** Returns a stream of blocks of at most {@code size} bytes. */
  public static InputStream of(byte[] bytes, int size) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] buffer, int offset, int length) {
        return super.read(buffer, offset, Math.min(length, size));
      }
    };
  }
}
