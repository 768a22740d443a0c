package org.filterchain.filters.lines;

import java.io.IOException;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.Lines;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;

/**
 * {@code tailfilter}: keeps the last lines. As the first stage of a chain, it reads only the end of
 * a file.
 */
public final class TailFilter implements FilterProvider {
  private static final Parameter<Long> LINES =
      Parameter.number("lines", "How many lines to keep; a negative number keeps all.")
          .orElse("10")
          .positional();
  private static final Parameter<Long> SKIP =
      Parameter.number("skip", "How many lines to drop from the end first.").orElse("0");

  @Override
  public Declaration declaration() {
    return Declaration.of("tailfilter", "Keeps the last lines.")
        .with(LINES, SKIP)
        .withFeature(Declaration.Feature.HOLDS_INPUT)
        .withAlias("org.apache.tools.ant.filters.TailFilter")
        .withExample("tailfilter 2 skip=1", "a\nb\nc\nd\n", "b\nc\n");
  }

  @Override
  public Filter filter(Settings settings) {
    // No stream has this many lines, and the sum of two such counts cannot overflow.
    long lines = Math.min(settings.get(LINES), Long.MAX_VALUE / 2);
    long skip = Math.max(0, Math.min(settings.get(SKIP), Long.MAX_VALUE / 2));
    return (in, context) -> {
      if (lines >= 0) {
        in.expectTailOnly(lines + skip);
      }
      return new TailRewriter(lines, skip).open(in, context);
    };
  }

  /**
   * Keeps a sliding window of the latest lines. It leaves them unconsumed, so the next call gets
   * them again at the start of its text.
   */
  private static final class TailRewriter implements Rewriter {
    private final boolean keepsAll;
    private final long skip;
    private final long windowLines;

    // The complete lines at the start of the text that an earlier call has counted already.
    private long heldLines;
    private int heldBytes;

    TailRewriter(long lines, long skip) {
      this.keepsAll = lines < 0;
      this.skip = skip;
      this.windowLines = Math.max(lines, 0) + skip;
    }

    @Override
    public int rewrite(Block text, boolean last, Output out) throws IOException {
      for (int end; (end = Lines.endOfAnyLine(text, heldBytes, last)) >= 0; heldBytes = end) {
        heldLines++;
      }
      int start = offsetAfterLines(text, 0, heldLines - windowLines);
      heldLines = Math.min(heldLines, windowLines);
      if (keepsAll) {
        out.write(text, 0, start);
      } else if (last) {
        out.write(text, start, offsetAfterLines(text, start, heldLines - skip));
      }
      heldBytes -= start;
      return last ? text.length() : start;
    }

    private static int offsetAfterLines(Block text, int from, long lines) {
      int at = from;
      for (long i = 0; i < lines; i++) {
        at = Lines.endOfAnyLine(text, at, true);
      }
      return at;
    }
  }
}
