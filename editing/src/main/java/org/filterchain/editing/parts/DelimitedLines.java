package org.filterchain.editing.parts;

import java.io.IOException;
import java.util.BitSet;
import org.filterchain.regex.Regex;
import org.filterchain.text.Block;
import org.filterchain.text.LineNumbers;
import org.filterchain.text.StreamContext;

/**
 * Selects the lines between a line that matches one pattern and a line that matches another. As in
 * sed, the line that opens such a block cannot also close it.
 */
record DelimitedLines(Regex from, Regex to, boolean inclusive) implements LineSelection {
  @Override
  public Selector open(StreamContext context) throws IOException {
    LineSearch openers = new LineSearch(from, context);
    LineSearch closers = new LineSearch(to, context);
    LineNumbers lineNumbers = context.lineNumbers();
    return new Selector() {
      /** The number of the line that opened the current block, or 0 outside a block. */
      private long openingLineNumber;

      @Override
      public void select(Block lines, RangeConsumer selected) throws IOException {
        BitSet opening = openers.startsIn(lines);
        BitSet closing = closers.startsIn(lines);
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
          }
          int closer = closing.nextSetBit(at);
          at = closer < 0 ? lines.length() : LineSelection.endOfLine(lines, closer);
          if (closer >= 0) {
            openingLineNumber = 0;
            selected.add(start, inclusive ? at : closer);
          } else if (start < at) {
            selected.add(start, at);
          }
        }
      }

      @Override
      public void finish() throws IOException {
        if (openingLineNumber > 0) {
          throw context.failure(
              openingLineNumber,
              "the block that opens here is never closed: no later line holds the pattern of to=");
        }
      }
    };
  }
}
