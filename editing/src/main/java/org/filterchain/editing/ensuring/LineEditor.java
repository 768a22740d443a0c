package org.filterchain.editing.ensuring;

import java.io.IOException;
import org.filterchain.text.Block;
import org.filterchain.text.Excerpt;
import org.filterchain.text.Lines;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.filterchain.text.StreamContext;

/**
 * A rewriter that edits line by line, and can append lines at the end. CR, LF and CRLF each end a
 * line. Appended lines get the last line ending that the input had.
 */
abstract class LineEditor implements Rewriter {
  final StreamContext context;
  private Block lastEnding;
  private boolean lineIsUnterminated;

  LineEditor(StreamContext context) {
    this.context = context;
    this.lastEnding = EnsuredText.defaultEnding(context);
  }

  /** Writes the result for one line. The ending of the last line may be empty. */
  abstract void edit(Block line, Block ending, Output out) throws IOException;

  /** Called after the last line. */
  abstract void finish(Output out) throws IOException;

  /** Returns the ending of the latest line that had one. */
  final Block lastEnding() {
    return lastEnding;
  }

  /** Adds lines after the input, and first ends its last line if need be. */
  final void append(EnsuredText text, Output out) throws IOException {
    text.checkVisible(Excerpt.Position.AFTER, context);
    if (lineIsUnterminated) {
      out.write(lastEnding);
    }
    text.write(lastEnding, out);
  }

  @Override
  public final int rewrite(Block text, boolean last, Output out) throws IOException {
    int at = 0;
    for (int next; !out.isFull() && (next = Lines.endOfAnyLine(text, at, last)) >= 0; at = next) {
      int endingStart = text.indexOfEither('\r', '\n', at);
      lineIsUnterminated = endingStart < 0;
      Block ending = text.slice(lineIsUnterminated ? next : endingStart, next);
      if (!lineIsUnterminated && !ending.equals(lastEnding)) {
        lastEnding = ending.copy();
      }
      out.handling(at);
      edit(text.slice(at, next - ending.length()), ending, out);
    }
    if (last && at == text.length()) {
      finish(out);
    }
    return at;
  }
}
