package org.filterchain.editing.parts;

import java.io.IOException;
import org.filterchain.text.Block;
import org.filterchain.text.StreamContext;

/** An immutable rule for which lines {@code within} filters. Only LF ends a line. */
interface LineSelection {
  Selector open(StreamContext context) throws IOException;

  /** Applies the rule to one stream, and holds the state for it. */
  @FunctionalInterface
  interface Selector {
    /** Reports the selected byte ranges of the next block of whole lines, in order. */
    void select(Block lines, RangeConsumer selected) throws IOException;

    /** Called when the input has ended. */
    default void finish() throws IOException {}
  }

  /**
   * Receives byte ranges of whole lines. An empty range means that an opening line is directly
   * followed by its closing line.
   */
  @FunctionalInterface
  interface RangeConsumer {
    void add(int from, int to);
  }

  /** Returns the offset just past the end of the line that contains offset {@code at}. */
  static int endOfLine(Block lines, int at) {
    int lineFeed = lines.indexOf('\n', at);
    return lineFeed < 0 ? lines.length() : lineFeed + 1;
  }
}
