package org.filterchain.editing.parts;

import java.io.IOException;
import org.filterchain.spi.NestedChain;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * The output of {@code within}. Unselected lines are copied, and each run of consecutive selected
 * lines goes through the nested chain as a stream of its own.
 */
final class WithinSource implements Source {
  private final PartReader parts;
  private final NestedChain nested;
  private final StreamContext context;
  private final Output out;
  private @Nullable StreamedRun current;

  WithinSource(PartReader parts, NestedChain nested, StreamContext context) {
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
      Block block = filterBufferedParts();
      if (!block.isEmpty()) {
        return block;
      }
    }
  }

  /**
   * Filters the buffered parts without reading more input, so that finished output is not held back
   * while a live pipe blocks.
   */
  private Block filterBufferedParts() throws IOException {
    while (parts.hasBufferedPart() && !out.isFull()) {
      PartReader.Part part = parts.next();
      if (!part.selected()) {
        out.write(part.text());
      } else if (parts.hasBufferedPart()) {
        nested.write(part.text(), part.firstLine(), context, out);
      } else {
        current = new StreamedRun(part);
      }
    }
    return out.take();
  }

  @Override
  public void close() throws IOException {
    StreamedRun run = current;
    current = null;
    if (run != null) {
      run.result.close();
    }
  }

  /**
   * A run of selected lines that reaches the end of its block, and so may continue in the next. It
   * is streamed through the nested chain.
   */
  private final class StreamedRun {
    final Source result;
    private @Nullable Block first;
    private boolean ended;

    StreamedRun(PartReader.Part start) throws IOException {
      first = start.text();
      result = nested.open(this::next, start.firstLine(), context);
    }

    private @Nullable Block next() throws IOException {
      Block block = first;
      first = null;
      if (block != null) {
        return block;
      }
      ended = ended || !parts.fill() || !parts.nextIsSelected();
      return ended ? null : parts.next().text();
    }

    /**
     * Discards the lines that the nested filters did not read: {@code headfilter}, for one, stops
     * early.
     */
    void skipRest() throws IOException {
      while (!ended) {
        next();
      }
    }
  }
}
