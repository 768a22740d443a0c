package org.filterchain.encoding.streams;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import org.filterchain.encoding.ByteOrderMark;
import org.filterchain.encoding.XmlDeclaration;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/** A buffer over an input stream. The bytes from {@code start} to {@code end} are unconsumed. */
final class InputBuffer implements Closeable {
  final String name;
  final byte[] bytes;
  int start;
  int end;

  private final InputStream in;

  private long bufferOffset;
  private boolean ended;

  InputBuffer(String name, InputStream in, int size) {
    this.name = name;
    this.in = in;
    this.bytes = new byte[size];
  }

  /**
   * Moves the unconsumed bytes to the front, and appends the result of one read. Returns false at
   * the end of the stream.
   */
  boolean fill() throws FilterException {
    System.arraycopy(bytes, start, bytes, 0, end - start);
    bufferOffset += start;
    end -= start;
    start = 0;
    try {
      InputErrors.checkInterruption();
      int count = ended ? -1 : in.read(bytes, end, bytes.length - end);
      ended = count < 0;
      end += Math.max(count, 0);

      return !ended;
    } catch (IOException e) {
      throw InputErrors.unreadable(name, e);
    }
  }

  /**
   * Consumes and returns the BOM, if any. Waits for more input only while the bytes so far could be
   * the start of one, so that a live pipe is not stalled.
   */
  @Nullable ByteOrderMark consumeBom() throws FilterException {
    boolean more = true;
    while (more && ByteOrderMark.needsMoreBytes(bytes, end)) {
      more = fill();
    }
    ByteOrderMark bom = ByteOrderMark.detect(bytes, end);
    start = bom == null ? 0 : bom.length();
    return bom;
  }

  /**
   * Returns the encoding in the XML declaration, if any, without consuming it. Waits for more input
   * only while the bytes so far could be the start of a declaration.
   */
  @Nullable Charset declaredEncoding() throws FilterException, UnsupportedEncodingException {
    boolean more = true;
    while (more && end < bytes.length && XmlDeclaration.needsMoreBytes(bytes, end)) {
      more = fill();
    }
    Charset charset = XmlDeclaration.encodingOf(bytes, end);
    if (charset != null && !charset.canEncode()) {
      throw new UnsupportedEncodingException(charset.name());
    }
    return charset;
  }

  /** Returns whether it is known, without a read, that no byte is left. */
  boolean isExhausted() {
    return start == end && in instanceof ByteArrayInputStream all && all.available() == 0;
  }

  /** Converts an index in the buffer to an offset in the stream. */
  long offsetOf(int index) {
    return bufferOffset + index;
  }

  /** Skips ahead to an offset in the stream. Does nothing if that offset has been read already. */
  void skipTo(long offset) throws IOException {
    if (offset > offsetOf(end)) {
      in.skipNBytes(offset - offsetOf(end));

      bufferOffset = offset;
      start = 0;
      end = 0;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
