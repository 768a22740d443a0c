package org.filterchain.editing.parts;

import java.io.IOException;
import org.filterchain.text.Block;
import org.filterchain.text.Excerpt;
import org.filterchain.text.FilterException;
import org.filterchain.text.StreamContext;

/** An immutable rule for which lines {@code within} filters. Only LF ends a line. */
interface LineSelection {
  Selector open(StreamContext context) throws IOException;

  /** Applies the rule to one stream, and holds the state for it. */
  interface Selector {
    /** Reports the selected byte ranges of the next block of whole lines, in order. */
    void select(Block lines, RangeConsumer selected) throws IOException;

    /**
     * Called when the input has ended. Returns whether the end lies in a block, which is selected
     * even if it has no lines.
     */
    default boolean finish() throws IOException {
      return false;
    }

    /** Answers {@link Excerpt#wouldInclude}, and returns true where it cannot tell. */
    boolean wouldSelect(Block line, Excerpt.Position position, boolean negated)
        throws FilterException;
  }

  /**
   * Receives byte ranges of whole lines. An empty range means that an opening line is directly
   * followed by its closing line.
   */
  interface RangeConsumer {
    void add(int from, int to);

    /** Makes the next range a run of its own, even if it is adjacent to the previous one. */
    void breakRun();
  }

  /** Returns the offset just past the end of the line that contains offset {@code at}. */
  static int endOfLine(Block lines, int at) {
    int lineFeed = lines.indexOf('\n', at);
    return lineFeed < 0 ? lines.length() : lineFeed + 1;
  }
}
