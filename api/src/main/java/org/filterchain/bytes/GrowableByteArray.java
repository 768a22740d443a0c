package org.filterchain.bytes;

import java.io.ByteArrayOutputStream;

/** A byte array that grows, and shows its content without a copy. */
public final class GrowableByteArray extends ByteArrayOutputStream {
  /** Returns the array, whose first {@link #size} bytes are the content. */
  public byte[] array() {
    return buf;
  }
}
