package org.filterchain.editing.parts;

import java.io.IOException;
import java.util.BitSet;
import org.filterchain.regex.Regex;
import org.filterchain.text.Block;
import org.filterchain.text.Excerpt;
import org.filterchain.text.FilterException;
import org.filterchain.text.StreamContext;

/** Selects the lines in which a pattern is found. */
record MatchingLines(Regex pattern) implements LineSelection {
  @Override
  public Selector open(StreamContext context) throws IOException {
    LineSearch search = new LineSearch(pattern, context);
    return new Selector() {
      @Override
      public void select(Block lines, RangeConsumer selected) throws IOException {
        BitSet starts = search.startsIn(lines);
        for (int at = starts.nextSetBit(0); at >= 0; at = starts.nextSetBit(at + 1)) {
          selected.add(at, LineSelection.endOfLine(lines, at));
        }
      }

      @Override
      public boolean wouldSelect(Block line, Excerpt.Position position, boolean negated)
          throws FilterException {
        return search.matches(line) != negated;
      }
    };
  }
}
