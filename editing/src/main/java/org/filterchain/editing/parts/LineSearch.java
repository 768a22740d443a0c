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

/** Finds the LF-ended lines that hold a pattern, which sees neither an LF nor a CRLF. */
final class LineSearch {
  private final Searcher searcher;
  private final Rewriter sorter;
  private final Output unused;
  private final BitSet starts = new BitSet();
  private int at;

  LineSearch(Regex regex, StreamContext context) throws FilterException {
    searcher = regex.open(context);
    unused = new Output(context);
    sorter =
        searcher.sorterOfLines(
            false,
            (line, out) -> {
              starts.set(at);
              at += line.length();
            },
            (others, out) -> at += others.length());
  }

  /** Returns where those lines start. The set is valid until the next call. */
  BitSet startsIn(Block lines) throws IOException {
    starts.clear();
    at = 0;
    if (!hasLoneReturn(lines)) {
      sorter.rewrite(lines, true, unused);
      return starts;
    }
    // The sorter, which is much faster, would end a line at that CR.
    for (int end; at < lines.length(); at = end) {
      end = Choice.endOfLine(lines, at);
      Block line = lines.slice(at, end);
      starts.set(at, searcher.find(line.slice(0, Lines.contentLength(line))));
    }
    return starts;
  }

  private static boolean hasLoneReturn(Block lines) {
    for (int cr = lines.indexOf('\r', 0); cr >= 0; cr = lines.indexOf('\r', cr + 2)) {
      if (cr + 1 == lines.length() || lines.byteAt(cr + 1) != '\n') {
        return true;
      }
    }
    return false;
  }
}
