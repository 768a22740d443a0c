package org.filterchain.editing.parts;

import java.io.IOException;
import java.util.BitSet;
import org.filterchain.regex.Regex;
import org.filterchain.text.StreamContext;

/** Selects the lines in which a pattern is found. */
record MatchingLines(Regex pattern) implements LineSelection {
  @Override
  public Selector open(StreamContext context) throws IOException {
    LineSearch search = new LineSearch(pattern, context);
    return (lines, selected) -> {
      BitSet starts = search.startsIn(lines);
      for (int at = starts.nextSetBit(0); at >= 0; at = starts.nextSetBit(at + 1)) {
        selected.add(at, LineSelection.endOfLine(lines, at));
      }
    };
  }
}
