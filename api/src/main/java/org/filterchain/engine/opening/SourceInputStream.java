package org.filterchain.engine.opening;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.filterchain.text.Block;
import org.filterchain.text.Source;

/** Adapts a {@link Source} to an {@link InputStream}. */
public final class SourceInputStream extends InputStream {
  private final Source source;
  private ByteArrayInputStream block = new ByteArrayInputStream(new byte[0]);

  /** Creates a stream that closes the source when it is closed. */
  public SourceInputStream(Source source) {
    this.source = source;
  }

  @Override
  public int read() throws IOException {
    return fill() ? block.read() : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, buffer.length);
    if (length == 0) {
      return 0;
    }
    return fill() ? block.read(buffer, offset, length) : -1;
  }

  @Override
  public int available() {
    return block.available();
  }

  private boolean fill() throws IOException {
    while (block.available() == 0) {
      Block next = source.read();
      if (next == null) {
        return false;
      }
      block = new ByteArrayInputStream(next.toByteArray());
    }
    return true;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
