package org.filterchain.filters.placeholders;

import java.util.Collection;
import org.filterchain.spi.Format;
import org.filterchain.spi.Parameter;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Lines;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * Writes the result of one stream of a placeholder filter. All of the input passes through here in
 * order, so it knows the place of each placeholder and the quotes around it.
 */
final class Substitution {
  static final Parameter<String> ONLY =
      Parameter.text("only", "Touches only the names that start with this, and leaves all else.")
          .orElse("");
  static final Parameter<Format> ESCAPE =
      Parameter.format(
          "escape", "Escapes values for a format that is installed; auto goes by the file's name.");

  private static final int LONGEST_QUOTED = 80;

  private final StreamContext context;
  private final boolean strict;
  private final Format.@Nullable Escaper escaper;
  private long line = 1;
  private long column = 1;

  Substitution(Format escape, StreamContext context) throws FilterException {
    this.context = context;
    this.strict = context.isStrict();
    this.escaper = escape.escaper(context).orElse(null);
  }

  /** Returns a source of what a rewriter that writes through this makes of the input. */
  Source open(Rewriter rewriter, Source in) {
    boolean wholeLines = escaper != null && escaper.looksAhead();
    return rewriter.open(
        wholeLines ? Lines.each((text, out) -> out.write(text)).open(in, context) : in, context);
  }

  boolean isStrict() {
    return strict;
  }

  /** Writes a range as it is, and returns its end. */
  int keep(Block text, int from, int to, Output out) throws FilterException {
    out.write(text, from, to);
    if (escaper != null) {
      escaper.follow(text.slice(from, to));
    }
    return skip(text, from, to);
  }

  /** Passes over a range without writing it, and returns its end. */
  int skip(Block text, int from, int to) {
    if (strict || escaper != null) {
      Block passed = text.slice(from, to);
      int lastFeed = passed.lastIndexOf('\n', passed.length());
      line += passed.count('\n');
      column = lastFeed < 0 ? column : 1;
      for (int at = lastFeed + 1; at < passed.length(); at = passed.endOfCodePoint(at)) {
        column++;
      }
    }
    return to;
  }

  /** Writes a value in the place of a range, and returns the range's end. */
  int replace(Block text, int from, int to, Block value, Output out) throws FilterException {
    Block written = value;
    if (escaper != null) {
      try {
        written = Block.of(escaper.escape(value.toString(), text.slice(to)));
      } catch (IllegalArgumentException e) {
        throw context.failure(line, "the value of " + quote(text, from, to) + " " + e.getMessage());
      }
    }
    if (!written.isAscii() && written.isUtf8()) {
      context.requireUtf8();
    }
    resolved(text, from, to);
    out.write(written);
    return skip(text, from, to);
  }

  /** Reports that the placeholder in a range has got a value. */
  void resolved(Block text, int from, int to) {
    if (strict) {
      context.resolved(text.slice(from, to).toString());
    }
  }

  /** Reports the placeholder in a range, which starts where the last kept or skipped one ended. */
  void report(Block text, int from, int to, String name, Collection<String> known) {
    context.unresolved(
        new StreamContext.Placeholder(text.slice(from, to).toString(), name, line, column), known);
  }

  private static String quote(Block text, int from, int to) {
    String whole = text.slice(from, to).toString().lines().findFirst().orElse("");
    return whole.length() > LONGEST_QUOTED ? whole.substring(0, LONGEST_QUOTED) : whole;
  }
}
