package org.filterchain.engine.watching;

import java.io.IOException;
import org.filterchain.text.Source;

/** A source around another, which gets all that this does not override. */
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
