package org.filterchain.editing.ensuring;

import java.io.IOException;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;

/** {@code ensurenewline}: makes sure that the input ends with exactly one line ending. */
public final class EnsureNewline implements FilterProvider {
  private static final Block LF = Block.of("\n");
  private static final Block CR = Block.of("\r");
  private static final Block CRLF = Block.of("\r\n");

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "ensurenewline",
            "Ends the text with exactly one line ending, of the kind that its lines have. Empty"
                + " text stays empty.")
        .withFeature(Declaration.Feature.YIELDS_NAME)
        .withExample("ensurenewline", "a\r\nb", "a\r\nb\r\n")
        .withExample("ensurenewline", "a\n\n\n", "a\n");
  }

  @Override
  public Filter filter(Settings settings) {
    return (in, context) -> new Finisher(EnsuredText.defaultEnding(context)).open(in, context);
  }

  /** Writes each line with its ending at once, and holds back only the empty lines after it. */
  private static final class Finisher implements Rewriter {
    private Block ending;
    private boolean sawLf;

    /** Whether the output ends with a line ending, so that further ones would be empty lines. */
    private boolean terminated;

    private boolean isEmpty = true;

    Finisher(Block defaultEnding) {
      ending = defaultEnding;
    }

    @Override
    public int rewrite(Block text, boolean last, Output out) throws IOException {
      int end = text.length();
      while (end > 0 && (text.byteAt(end - 1) == '\n' || text.byteAt(end - 1) == '\r')) {
        end--;
      }
      if (end > 0) {
        terminated = false;
      }
      int lineFeed = text.indexOf('\n', end);
      if (!terminated && lineFeed >= 0) {
        end = lineFeed + 1;
        terminated = true;
      }
      out.write(text, 0, end);
      noteEnding(text);
      isEmpty &= text.isEmpty();
      if (last && !terminated && !isEmpty) {
        out.write(ending);
      }
      return last ? text.length() : end;
    }

    /** A lone CR counts only in a text without LF, since elsewhere it may be data. */
    private void noteEnding(Block text) {
      int lineFeed = text.lastIndexOf('\n', text.length());
      if (lineFeed >= 0) {
        sawLf = true;
        ending = lineFeed > 0 && text.byteAt(lineFeed - 1) == '\r' ? CRLF : LF;
      } else if (!sawLf && text.indexOf('\r', 0) >= 0) {
        ending = CR;
      }
    }
  }
}
