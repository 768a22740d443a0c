package org.filterchain.testkit.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;

/** A stream that gives a few bytes at a time, and remembers whether it was closed. */
public final class ShortReads extends ByteArrayInputStream {
  private final int size;
  private boolean closed;

  /** Creates a stream whose reads give at most {@code size} bytes. */
  public ShortReads(byte[] bytes, int size) {
    super(bytes);
    this.size = size;
  }

  /** Creates a stream of a text's UTF-8 bytes, whose reads give at most {@code size} bytes. */
  public ShortReads(String text, int size) {
    this(text.getBytes(UTF_8), size);
  }

  @Override
  public synchronized int read(byte[] buffer, int offset, int length) {
    return super.read(buffer, offset, Math.min(length, size));
  }

  @Override
  public void close() {
    closed = true;
  }

  /** Returns whether this has been closed. */
  public boolean isClosed() {
    return closed;
  }
}
