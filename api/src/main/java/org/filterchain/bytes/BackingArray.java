package org.filterchain.bytes;

import java.io.OutputStream;

/**
 * Gives access to the array behind a {@code Block}, which the public API hides. {@code
 * block.writeTo(range)} records the array and its bounds here, and copies nothing.
 */
public final class BackingArray extends OutputStream {
  /** The array, which must not be changed. */
  public byte[] bytes = {};

  /** The index of the first byte. */
  public int start;

  /** The index after the last byte. */
  public int end;

  @Override
  public void write(byte[] array, int offset, int length) {
    bytes = array;
    start = offset;
    end = offset + length;
  }

  @Override
  public void write(int value) {
    throw new UnsupportedOperationException("a block writes all its bytes at once");
  }
}
