package org.filterchain.editing.parts;

import java.io.IOException;
import java.util.BitSet;
import org.filterchain.regex.Regex;
import org.filterchain.text.Block;
import org.filterchain.text.LineNumbers;
import org.filterchain.text.StreamContext;

/**
 * Chooses the lines between two patterns. As in sed, the line that opens a block cannot close it.
 */
record Blocks(Regex from, Regex to, boolean inclusive) implements Choice {
  @Override
  public Chooser open(StreamContext context) throws IOException {
    LineSearch openers = new LineSearch(from, context);
    LineSearch closers = new LineSearch(to, context);
    LineNumbers numbers = context.lineNumbers();
    return new Chooser() {
      /** The line that opened the current block; 0 outside one. */
      private long opened;

      @Override
      public void choose(Block lines, Ranges chosen) throws IOException {
        BitSet opening = openers.startsIn(lines);
        BitSet closing = closers.startsIn(lines);
        for (int at = 0; at < lines.length(); ) {
          int start = at;
          if (opened == 0) {
            int opener = opening.nextSetBit(at);
            if (opener < 0) {
              return;
            }
            opened = numbers.at(opener);
            at = Choice.endOfLine(lines, opener);
            start = inclusive ? opener : at;
          }
          int closer = closing.nextSetBit(at);
          at = closer < 0 ? lines.length() : Choice.endOfLine(lines, closer);
          if (closer >= 0) {
            opened = 0;
            chosen.add(start, inclusive ? at : closer);
          } else if (start < at) {
            chosen.add(start, at);
          }
        }
      }

      @Override
      public void finish() throws IOException {
        if (opened > 0) {
          throw context.failure(
              opened,
              "the block that opens here is never closed: no later line holds the pattern of to=");
        }
      }
    };
  }
}
