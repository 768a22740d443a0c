package org.filterchain.bytes;

import java.io.ByteArrayOutputStream;

/** A {@link ByteArrayOutputStream} whose content can be read without copying it. */
public final class GrowableByteArray extends ByteArrayOutputStream {
  /** Returns the array, whose first {@link #size} bytes are the content. */
  public byte[] array() {
    return buf;
  }
}
