package org.filterchain.engine.watching;

import java.io.IOException;
import org.filterchain.text.Source;

/** A base class for sources that wrap another, and forward all but {@code read} to it. */
abstract class ForwardingSource implements Source {
  final Source inner;

  ForwardingSource(Source inner) {
    this.inner = inner;
  }

  @Override
  public void expectTailOnly(long lines) throws IOException {
    inner.expectTailOnly(lines);
  }

  @Override
  public void close() throws IOException {
    inner.close();
  }
}
