package org.filterchain.editing.parts;

import java.io.IOException;
import java.util.BitSet;
import org.filterchain.regex.Regex;
import org.filterchain.regex.Searcher;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Lines;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.filterchain.text.StreamContext;

/**
 * Finds the lines in which a pattern matches. Only LF ends a line, and the pattern does not see the
 * LF or CRLF at its end.
 */
final class LineSearch {
  private final Searcher searcher;
  private final Rewriter blockSearch;
  private final Output unusedOutput;
  private final BitSet starts = new BitSet();
  private int at;

  LineSearch(Regex regex, StreamContext context) throws FilterException {
    searcher = regex.open(context);
    unusedOutput = new Output(context);
    blockSearch =
        searcher.sorterOfLines(
            /* seesEnding= */ false,
            (line, out) -> {
              starts.set(at);
              at += line.length();
            },
            (others, out) -> at += others.length());
  }

  /** Returns whether the pattern matches in a line that has no ending. */
  boolean matches(Block line) throws FilterException {
    return searcher.find(line);
  }

  /** Returns the start offsets of the matching lines. The set is valid until the next call. */
  BitSet startsIn(Block lines) throws IOException {
    starts.clear();
    at = 0;
    if (!hasBareCr(lines)) {
      blockSearch.rewrite(lines, /* last= */ true, unusedOutput);
      return starts;
    }
    // Searching the whole block is much faster, but would treat a bare CR as a line ending.
    for (int end; at < lines.length(); at = end) {
      end = LineSelection.endOfLine(lines, at);
      Block line = lines.slice(at, end);
      starts.set(at, matches(line.slice(0, Lines.contentLength(line))));
    }
    return starts;
  }

  private static boolean hasBareCr(Block lines) {
    for (int cr = lines.indexOf('\r', 0); cr >= 0; cr = lines.indexOf('\r', cr + 2)) {
      if (cr + 1 == lines.length() || lines.byteAt(cr + 1) != '\n') {
        return true;
      }
    }
    return false;
  }
}
