package org.filterchain.editing.parts;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.filterchain.spi.NestedChain;
import org.filterchain.text.Block;
import org.filterchain.text.Excerpt;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * The output of {@code within}. Unselected lines are copied, and each run of consecutive selected
 * lines goes through the nested chain as a stream of its own. If a result lacks its final line
 * ending and more text follows, the ending is added.
 */
final class WithinSource implements Source {
  private final PartReader parts;
  private final NestedChain nested;
  private final StreamContext context;
  private final Output out;
  private @Nullable StreamedRun current;

  /** The line ending at the latest selected part. */
  private Block lineEnding = Block.EMPTY;

  private boolean endsInsideLine;

  /** Whether the current part has not given any output yet. */
  private boolean atStartOfPart;

  WithinSource(PartReader parts, NestedChain nested, StreamContext context) {
    this.parts = parts;
    this.context = context;
    this.out = new Output(context);
    this.nested =
        nested.on(
            new Excerpt() {
              @Override
              public Block lineEnding() {
                return lineEnding;
              }

              @Override
              public boolean wouldInclude(Block line, Position position) throws FilterException {
                return parts.wouldSelect(line, position);
              }
            });
  }

  @Override
  public @Nullable Block read() throws IOException {
    while (true) {
      if (current != null) {
        Block block = current.result.read();
        if (block != null) {
          return separated(block);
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
      atStartOfPart = true;
      if (!part.selected()) {
        out.write(separated(part.text()));
        continue;
      }
      lineEnding = part.lineEnding();
      if (parts.hasBufferedPart()) {
        filterWhole(part);
      } else {
        current = new StreamedRun(part);
      }
    }
    return out.take();
  }

  private void filterWhole(PartReader.Part part) throws IOException {
    Iterator<Block> whole = List.of(part.text()).iterator();
    try (Source result =
        nested.open(() -> whole.hasNext() ? whole.next() : null, part.firstLine(), context)) {
      for (Block block; (block = result.read()) != null; ) {
        out.write(separated(block));
      }
    }
  }

  /** Returns the next output, after a line ending if it would be joined to an earlier part. */
  private Block separated(Block block) throws IOException {
    if (block.isEmpty()) {
      return block;
    }
    boolean wouldJoin = atStartOfPart && endsInsideLine;
    byte last = block.byteAt(block.length() - 1);
    endsInsideLine = last != '\n' && last != '\r';
    atStartOfPart = false;
    if (!wouldJoin) {
      return block;
    }
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    lineEnding.writeTo(both);
    block.writeTo(both);
    return Block.wrap(both.toByteArray(), 0, both.size());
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
      ended = ended || !parts.fill() || !parts.nextContinuesRun();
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
