package org.filterchain.editing.ensuring;

import java.io.IOException;
import java.util.List;
import org.filterchain.text.Block;
import org.filterchain.text.Lines;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;

/** Goes through lines, which CR, LF or CRLF ends, and can add some after the last. */
abstract class LineEditor implements Rewriter {
  private static final Block LF = Block.of("\n");

  private Block lastEnding = LF;
  private boolean lineIsOpen;

  /** Writes what becomes of a line. The last one's ending may be empty. */
  abstract void edit(Block line, Block ending, Output out) throws IOException;

  /** Returns the lines to add after the input. */
  abstract List<Block> missing() throws IOException;

  @Override
  public final int rewrite(Block text, boolean last, Output out) throws IOException {
    int at = 0;
    for (int next; !out.isFull() && (next = Lines.endOfAnyLine(text, at, last)) >= 0; at = next) {
      int found = text.indexOfEither('\r', '\n', at);
      lineIsOpen = found < 0;
      Block ending = text.slice(lineIsOpen ? next : found, next);
      if (!lineIsOpen && !ending.equals(lastEnding)) {
        lastEnding = ending.copy();
      }
      out.handling(at);
      edit(text.slice(at, next - ending.length()), ending, out);
    }
    if (last && at == text.length()) {
      for (Block line : missing()) {
        out.write(lineIsOpen ? lastEnding : Block.EMPTY);
        out.write(line);
        out.write(lastEnding);
        lineIsOpen = false;
      }
    }
    return at;
  }
}
