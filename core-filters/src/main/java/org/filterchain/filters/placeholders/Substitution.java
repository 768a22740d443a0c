package org.filterchain.filters.placeholders;

import java.util.Collection;
import org.filterchain.spi.Format;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * Writes the result of one stream of a placeholder filter. All of the input passes through here in
 * order, so it knows the place of each placeholder and the quotes around it.
 */
final class Substitution {
  private static final int LONGEST_QUOTED = 80;
  private static final int LOOKAHEAD = 256;

  private final StreamContext context;
  private final Format.@Nullable Escaper escaper;
  private final boolean countsLines;
  private long line = 1;
  private long column = 1;

  /** What follows the default that is being written. */
  private Block afterDefault = Block.EMPTY;

  /** The latest placeholder whose value was escaped, and its line. */
  private String escaped = "a placeholder";

  private long escapedLine;

  Substitution(Format.@Nullable Escaper escaper, boolean mayFail, StreamContext context) {
    this(escaper, context, mayFail || escaper != null || context.isStrict());
  }

  private Substitution(
      Format.@Nullable Escaper escaper, StreamContext context, boolean countsLines) {
    this.context = context;
    this.escaper = escaper;
    this.countsLines = countsLines;
  }

  /** Returns a writer for the inside of a value, all of which has this one's place. */
  Substitution forValue() {
    Substitution inside = new Substitution(null, context, false);
    inside.line = line;
    inside.column = column;
    return inside;
  }

  /** Returns a rewriter that also tells the escaper of the end. */
  Rewriter finishing(Rewriter scanner) {
    Format.Escaper following = escaper;
    if (following == null) {
      return scanner;
    }
    return (text, last, out) -> {
      int used = scanner.rewrite(text, last, out);
      try {
        if (last && used == text.length()) {
          following.finish();
        }
      } catch (IllegalArgumentException e) {
        throw refusal(e);
      }
      return used;
    };
  }

  boolean isStrict() {
    return context.isStrict();
  }

  /** Writes a range as it is, and returns its end. */
  int keep(Block text, int from, int to, Output out) throws FilterException {
    out.write(text, from, to);
    if (escaper != null) {
      try {
        escaper.follow(text.slice(from, to));
      } catch (IllegalArgumentException e) {
        throw refusal(e);
      }
    }
    return skip(text, from, to);
  }

  /** Passes over a range without writing it, and returns its end. */
  int skip(Block text, int from, int to) {
    if (countsLines) {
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

  /** Returns whether the escaper needs more of the text after a placeholder. */
  boolean waits(Placeholder found, boolean last) {
    return escaper != null
        && !last
        && found.text().length() - found.end() < LOOKAHEAD
        && found.text().indexOf('\n', found.end()) < 0;
  }

  private Block following(Placeholder found) {
    Block rest = found.text().slice(found.end());
    if (!afterDefault.isEmpty()) {
      rest = Block.of(rest.slice(0, Math.min(rest.length(), LOOKAHEAD)).toString() + afterDefault);
    }
    rest = rest.slice(0, Math.min(rest.length(), LOOKAHEAD));
    int feed = rest.indexOf('\n', 0);
    return feed < 0 ? rest : rest.slice(0, feed + 1);
  }

  /** Starts on a placeholder's default, and returns what {@link #leaveDefault} needs. */
  Block enterDefault(Placeholder found) {
    Block outside = afterDefault;
    afterDefault = escaper == null ? outside : following(found);
    return outside;
  }

  void leaveDefault(Block outside) {
    afterDefault = outside;
  }

  /** Writes a value in the place of a placeholder, and returns where that ends. */
  int replace(Placeholder found, Block value, Output out) throws FilterException {
    Block written = value;
    if (escaper != null) {
      escaped = found.whole().toString().lines().findFirst().orElse("");
      escapedLine = line;
      try {
        written = Block.of(escaper.escape(value.toString(), following(found)));
      } catch (IllegalArgumentException e) {
        throw refusal(e);
      }
    }
    if (!written.isAscii() && written.isUtf8()) {
      context.requireUtf8();
    }
    resolved(found);
    out.write(written);
    return skip(found.text(), found.start(), found.end());
  }

  private FilterException refusal(IllegalArgumentException reason) {
    return context.failure(
        escapedLine,
        "the value of "
            + escaped.substring(0, Math.min(escaped.length(), LONGEST_QUOTED))
            + " "
            + reason.getMessage());
  }

  FilterException failure(String problem) {
    return context.failure(line, problem);
  }

  /** Reports that a placeholder has got a value. */
  void resolved(Placeholder found) {
    if (countsLines && isStrict()) {
      context.resolved(found.whole().toString());
    }
  }

  /** Reports a placeholder, which starts where the last kept or skipped range ended. */
  void report(Placeholder found, String name, Collection<String> known, @Nullable String advice) {
    StreamContext.Placeholder placed =
        new StreamContext.Placeholder(found.whole().toString(), name, line, column);
    if (advice == null) {
      context.unresolved(placed, known);
    } else {
      context.unresolved(placed, known, advice);
    }
  }
}
