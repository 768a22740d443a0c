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

/** {@code headfilter}: keeps the first lines, and then stops reading. */
public final class HeadFilter implements FilterProvider {
  private static final Parameter<Long> LINES =
      Parameter.number("lines", "How many lines to keep; zero or less keeps all.")
          .orElse("10")
          .positional();
  private static final Parameter<Long> SKIP =
      Parameter.number("skip", "How many lines to drop first.").orElse("0");

  @Override
  public Declaration declaration() {
    return Declaration.of("headfilter", "Keeps the first lines, and then stops reading.")
        .with(LINES, SKIP)
        .withAlias("org.apache.tools.ant.filters.HeadFilter")
        .withExample("headfilter 2 skip=1", "a\nb\nc\nd\n", "b\nc\n");
  }

  @Override
  public Filter filter(Settings settings) {
    long lines = settings.get(LINES);
    long skip = settings.get(SKIP);
    // As in Ant, a negative skip reduces the number of lines to keep.
    long keep = lines <= 0 ? HeadRewriter.ALL : Math.max(0, lines + Math.min(skip, 0));
    return (in, context) -> new HeadRewriter(Math.max(skip, 0), keep).open(in, context);
  }

  /** Counts line endings without buffering lines, so a line may have any length. */
  private static final class HeadRewriter implements Rewriter {
    static final long ALL = -1;

    private long skip;
    private long keep;

    HeadRewriter(long skip, long keep) {
      this.skip = skip;
      this.keep = keep;
    }

    @Override
    public int rewrite(Block text, boolean last, Output out) throws IOException {
      int at = 0;
      while (keep != 0) {
        int end = skip == 0 && keep == ALL ? -1 : Lines.endOfAnyLine(text, at, last);
        int used = end >= 0 ? end : endWithoutTrailingCr(text, at, last);
        if (skip == 0) {
          out.write(text, at, used);
        }
        if (end < 0) {
          return used;
        }
        at = end;
        if (skip > 0) {
          skip--;
        } else {
          keep--;
        }
      }
      return DONE;
    }

    /** A CR at the end of a block is left unconsumed, because an LF may follow it. */
    private static int endWithoutTrailingCr(Block text, int at, boolean last) {
      int end = text.length();
      return !last && at < end && text.byteAt(end - 1) == '\r' ? end - 1 : end;
    }
  }
}
