package org.filterchain.filters.placeholders;

import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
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

  private static final Pattern SCRIPT_OR_SQL =
      Pattern.compile("(?is).*\\.(sh|bash|ksh|zsh|sql|ddl)(\\.[a-z]+)?");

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

  private final Format format;
  private @Nullable Boolean scriptOrSql;

  /** The first two bytes of the input, and the latest. */
  private final StringBuilder start = new StringBuilder(2);

  private int previous;

  /** Whether this writes the inside of a value that stands in a comment. */
  private boolean inOuterComment;

  Substitution(Format format, boolean mayFail, StreamContext context) throws FilterException {
    this.context = context;
    this.format = format;
    this.escaper = format.escaper(context).orElse(null);
    this.countsLines = mayFail || escaper != null || context.isStrict();
    if (escaper != null) {
      // This tells it that it may hold text back, also if a placeholder comes first.
      passed(escaper, Block.EMPTY);
    }
  }

  private Substitution(Substitution outside) {
    this.context = outside.context;
    this.format = outside.format;
    this.escaper = null;
    this.countsLines = false;
    this.line = outside.line;
    this.column = outside.column;
    this.inOuterComment = outside.isInComment();
  }

  /** Returns a writer for the inside of a value, all of which has this one's place. */
  Substitution forValue() {
    return new Substitution(this);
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
          out.write(following.rest());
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

  /** A {@code #!} line only looks like one. */
  boolean isInComment() {
    return inOuterComment
        || (escaper != null && escaper.isInComment() && !(line == 1 && "#!".contentEquals(start)));
  }

  boolean isScriptOrSql() {
    if (scriptOrSql == null) {
      scriptOrSql =
          "#!".contentEquals(start)
              || List.of("shell", "sql").contains(format.declaration().name())
              || SCRIPT_OR_SQL.matcher(context.destination()).matches()
              || SCRIPT_OR_SQL.matcher(context.name()).matches();
    }
    return scriptOrSql;
  }

  /** Returns the input's byte before the place that is reached. */
  int previous() {
    return previous;
  }

  void warn(String problem) {
    context.warn(countsLines ? line : 0, problem);
  }

  /** Writes a range as it is, and returns its end. */
  int keep(Block text, int from, int to, Output out) throws FilterException {
    if (escaper == null) {
      out.write(text, from, to);
    } else {
      out.write(passed(escaper, text.slice(from, to)));
    }
    return skip(text, from, to);
  }

  private Block passed(Format.Escaper following, Block text) throws FilterException {
    try {
      return following.pass(text);
    } catch (IllegalArgumentException e) {
      throw refusal(e);
    }
  }

  /** Passes over a range without writing it, and returns its end. */
  int skip(Block text, int from, int to) {
    for (int at = from; start.length() < 2 && at < to; at++) {
      start.append((char) text.byteAt(at));
    }
    if (countsLines) {
      previous = from < to ? text.byteAt(to - 1) : previous;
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
    return written(found, value, written, out);
  }

  /** Does the same without escaping it. */
  int replaceRaw(Placeholder found, Block value, Output out) throws FilterException {
    return written(found, value, escaper == null ? value : passed(escaper, value), out);
  }

  /**
   * What is written may lack the value, which the escaper holds back; and may have earlier text.
   */
  private int written(Placeholder found, Block value, Block written, Output out)
      throws FilterException {
    if (!value.isAscii() && value.isUtf8() && (written.isEmpty() || !written.isAscii())) {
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
    if (isInComment()) {
      return;
    }
    StreamContext.Placeholder placed =
        new StreamContext.Placeholder(found.whole().toString(), name, line, column);
    if (advice == null) {
      context.unresolved(placed, known);
    } else {
      context.unresolved(placed, known, advice);
    }
  }
}
