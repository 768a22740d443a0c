package org.filterchain.editing.ensuring;

import java.io.IOException;
import java.util.List;
import org.filterchain.text.Block;
import org.filterchain.text.Lines;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;

/**
 * A rewriter that edits line by line, and can append lines at the end. CR, LF and CRLF each end a
 * line. Appended lines get the last line ending that the input had, or else LF.
 */
abstract class LineEditor implements Rewriter {
  private static final Block LF = Block.of("\n");

  private Block lastEnding = LF;
  private boolean lineIsUnterminated;

  /** Writes the result for one line. The ending of the last line may be empty. */
  abstract void edit(Block line, Block ending, Output out) throws IOException;

  /** Returns the lines to add after the input. */
  abstract List<Block> linesToAppend() throws IOException;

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
      for (Block line : linesToAppend()) {
        if (lineIsUnterminated) {
          out.write(lastEnding);
        }
        out.write(line);
        out.write(lastEnding);
        lineIsUnterminated = false;
      }
    }
    return at;
  }
}
