package org.filterchain.editing.parts;

import java.io.IOException;
import org.filterchain.spi.NestedChain;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/** Joins the other parts of an input with what a nested chain makes of each run of chosen ones. */
final class Runs implements Source {
  private final Parts parts;
  private final NestedChain nested;
  private final StreamContext context;
  private final Output out;
  private @Nullable LongRun current;

  Runs(Parts parts, NestedChain nested, StreamContext context) {
    this.parts = parts;
    this.nested = nested;
    this.context = context;
    this.out = new Output(context);
  }

  @Override
  public @Nullable Block read() throws IOException {
    while (true) {
      if (current != null) {
        Block block = current.result.read();
        if (block != null) {
          return block;
        }
        current.skipRest();
        close();
      }
      if (!parts.fill()) {
        return null;
      }
      Block block = partsAtHand();
      if (!block.isEmpty()) {
        return block;
      }
    }
  }

  /** Reads no input, so that what is known gets out before a live pipe is waited for. */
  private Block partsAtHand() throws IOException {
    while (parts.hasAtHand() && !out.isFull()) {
      Parts.Part part = parts.next();
      if (!part.chosen()) {
        out.write(part.text());
      } else if (parts.hasAtHand()) {
        nested.write(part.text(), part.firstLine(), context, out);
      } else {
        current = new LongRun(part);
      }
    }
    return out.take();
  }

  @Override
  public void close() throws IOException {
    LongRun run = current;
    current = null;
    if (run != null) {
      run.result.close();
    }
  }

  /** A run that reaches the end of its block, and so may go on in the next. */
  private final class LongRun {
    final Source result;
    private @Nullable Block first;
    private boolean ended;

    LongRun(Parts.Part start) throws IOException {
      first = start.text();
      result = nested.open(this::next, start.firstLine(), context);
    }

    private @Nullable Block next() throws IOException {
      Block block = first;
      first = null;
      if (block != null) {
        return block;
      }
      ended = ended || !parts.fill() || !parts.nextIsChosen();
      return ended ? null : parts.next().text();
    }

    /** The nested filters may have stopped early, as {@code headfilter} does. */
    void skipRest() throws IOException {
      while (!ended) {
        next();
      }
    }
  }
}
