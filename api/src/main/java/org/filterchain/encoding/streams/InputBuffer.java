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

/** The bytes that have been read from a stream and not used yet. */
final class InputBuffer implements Closeable {
  final String name;
  final byte[] bytes;
  int start;
  int end;

  private final InputStream in;

  private long consumedBefore;
  private boolean ended;

  InputBuffer(String name, InputStream in, int size) {
    this.name = name;
    this.in = in;
    this.bytes = new byte[size];
  }

  /** Reads once, after what is unused, and returns false at the end of the stream. */
  boolean fill() throws FilterException {
    System.arraycopy(bytes, start, bytes, 0, end - start);
    consumedBefore += start;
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

  /** Consumes a byte-order mark. It waits for more bytes only while they could be one. */
  @Nullable ByteOrderMark consumeBom() throws FilterException {
    boolean more = true;
    while (more && ByteOrderMark.needsMoreBytes(bytes, end)) {
      more = fill();
    }
    ByteOrderMark mark = ByteOrderMark.detect(bytes, end);
    start = mark == null ? 0 : mark.length();
    return mark;
  }

  /** Returns what XML declares. It waits for more bytes only while they could be a declaration. */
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

  /** Returns the stream's offset of an index in the buffer. */
  long offsetOf(int index) {
    return consumedBefore + index;
  }

  /** Drops everything before an offset, if that lies beyond what has been read. */
  void skipTo(long offset) throws IOException {
    if (offset > offsetOf(end)) {
      in.skipNBytes(offset - offsetOf(end));

      consumedBefore = offset;
      start = 0;
      end = 0;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
