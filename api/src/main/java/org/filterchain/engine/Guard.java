package org.filterchain.engine;

import static java.util.Objects.requireNonNull;

import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/** Turns whatever a source throws into a message with a name, and is not read past its end. */
final class Guard implements Source {
  private final String name;
  private final Source source;
  private final StreamContext context;
  private boolean ended;
  private boolean closed;

  Guard(String name, Source source, StreamContext context) {
    this.name = name;
    this.source = requireNonNull(source, "it opened no source");
    this.context = context;
  }

  @Override
  public @Nullable Block read() throws FilterException {
    try {
      Block block = ended ? null : source.read();
      ended = block == null;
      return block;
    } catch (Exception | Error e) {
      throw Blame.failure(name, e, context);
    }
  }

  @Override
  public void close() throws FilterException {
    if (closed) {
      return;
    }
    closed = true;
    try {
      source.close();
    } catch (Exception | LinkageError e) {
      throw Blame.failure(name, e, context);
    }
  }
}
