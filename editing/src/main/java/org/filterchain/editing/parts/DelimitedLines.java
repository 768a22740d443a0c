package org.filterchain.editing.parts;

import java.io.IOException;
import java.util.BitSet;
import org.filterchain.regex.Regex;
import org.filterchain.text.Block;
import org.filterchain.text.Excerpt;
import org.filterchain.text.FilterException;
import org.filterchain.text.LineNumbers;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * Selects blocks of lines that one pattern opens and another ends. As in sed, the line that opens a
 * block cannot also end it.
 *
 * @param from null for a single block that opens with the input
 * @param needsCloser true if the line that ends a block belongs to it and must exist, as with
 *     {@code to}; false if it merely follows the block and may open the next, as with {@code until}
 * @param inclusive whether the lines that open and close a block are selected too
 */
record DelimitedLines(@Nullable Regex from, Regex end, boolean needsCloser, boolean inclusive)
    implements LineSelection {
  @Override
  public Selector open(StreamContext context) throws IOException {
    return new BlockSelector(context);
  }

  private final class BlockSelector implements Selector {
    private final StreamContext context;
    private final LineNumbers lineNumbers;
    private final @Nullable LineSearch openers;
    private final LineSearch enders;

    /** The number of the line that opened the current block, or 0 outside a block. */
    private long openingLineNumber;

    BlockSelector(StreamContext context) throws FilterException {
      this.context = context;
      lineNumbers = context.lineNumbers();
      openers = from == null ? null : new LineSearch(from, context);
      enders = new LineSearch(end, context);
      openingLineNumber = from == null ? 1 : 0;
    }

    @Override
    public void select(Block lines, RangeConsumer selected) throws IOException {
      BitSet opening = openers == null ? new BitSet() : openers.startsIn(lines);
      BitSet ending = enders.startsIn(lines);
      for (int at = 0; at < lines.length(); ) {
        int start = at;
        if (openingLineNumber == 0) {
          int opener = opening.nextSetBit(at);
          if (opener < 0) {
            return;
          }
          openingLineNumber = lineNumbers.at(opener);
          at = LineSelection.endOfLine(lines, opener);
          start = inclusive ? opener : at;
          if (inclusive && !needsCloser) {
            selected.breakRun();
          }
        }
        int ender = ending.nextSetBit(at);
        if (ender < 0) {
          at = lines.length();
          if (start < at) {
            selected.add(start, at);
          }
        } else {
          openingLineNumber = 0;
          at = needsCloser ? LineSelection.endOfLine(lines, ender) : ender;
          selected.add(start, inclusive ? at : ender);
        }
      }
    }

    @Override
    public boolean finish() throws IOException {
      if (openingLineNumber > 0 && needsCloser) {
        throw context.failure(
            openingLineNumber,
            "the block that opens here is never closed: no later line holds the pattern of to=."
                + " With until=, a block may end with the file.");
      }
      return openingLineNumber > 0;
    }

    @Override
    public boolean wouldSelect(Block line, Excerpt.Position position, boolean negated) {
      boolean isOutside =
          position == Excerpt.Position.BEFORE
              || (position == Excerpt.Position.AFTER && needsCloser);
      return negated || !inclusive || !isOutside;
    }
  }
}
