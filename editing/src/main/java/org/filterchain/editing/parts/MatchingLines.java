package org.filterchain.editing.parts;

import java.io.IOException;
import java.util.BitSet;
import org.filterchain.regex.Regex;
import org.filterchain.text.StreamContext;

/** Chooses the lines that hold a pattern. */
record MatchingLines(Regex pattern) implements Choice {
  @Override
  public Chooser open(StreamContext context) throws IOException {
    LineSearch search = new LineSearch(pattern, context);
    return (lines, chosen) -> {
      BitSet starts = search.startsIn(lines);
      for (int at = starts.nextSetBit(0); at >= 0; at = starts.nextSetBit(at + 1)) {
        chosen.add(at, Choice.endOfLine(lines, at));
      }
    };
  }
}
