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
 * Writes the output of a placeholder filter for one stream. Every byte of the input is copied,
 * skipped or replaced here, in order. That lets it track the line and column for messages, and show
 * the whole template to the format's escaper.
 */
final class SubstitutionWriter {
  /** The most characters of a placeholder that a message quotes. */
  private static final int MAX_QUOTED_LENGTH = 80;

  /** The most bytes after a placeholder that {@link Format.Escaper#escape} is shown. */
  private static final int LOOKAHEAD = 256;

  private static final String SHEBANG = "#!";
  private static final Pattern SCRIPT_OR_SQL_FILE =
      Pattern.compile("(?is).*\\.(sh|bash|ksh|zsh|sql|ddl)(\\.[a-z]+)?");

  private final StreamContext context;
  private final Format format;
  private final Format.@Nullable Escaper escaper;

  /** Whether the line, the column and the previous byte are tracked. Only messages need them. */
  private final boolean tracksPosition;

  private long line = 1;
  private long column = 1;
  private int previousByte;

  /** While a default is being written, the text that follows its placeholder. */
  private Block textAfterDefault = Block.EMPTY;

  // The latest placeholder whose value was escaped. The escaper may refuse that value later, when
  // it has seen more text.
  private String lastEscapedPlaceholder = "a placeholder";
  private long lastEscapedLine;

  /** The cached result of {@link #isScriptOrSql}. */
  private @Nullable Boolean scriptOrSql;

  /** The first two bytes of the input, to detect a shebang. */
  private final StringBuilder firstBytes = new StringBuilder(SHEBANG.length());

  /** Whether this writes a nested value for a placeholder that is in a comment. */
  private boolean inOuterComment;

  /**
   * Creates the writer for a stream.
   *
   * @param mayFail whether resolving a placeholder can fail, with a message that needs its line
   */
  SubstitutionWriter(Format format, boolean mayFail, StreamContext context) throws FilterException {
    this.context = context;
    this.format = format;
    this.escaper = format.escaper(context).orElse(null);
    this.tracksPosition = mayFail || escaper != null || context.isStrict();
    if (escaper != null) {
      // An escaper may hold text back only once pass() has been called, and the input may start
      // with a placeholder.
      passThrough(escaper, Block.EMPTY);
    }
  }

  private SubstitutionWriter(SubstitutionWriter outer) {
    this.context = outer.context;
    this.format = outer.format;
    this.escaper = null;
    this.tracksPosition = false;
    this.line = outer.line;
    this.column = outer.column;
    this.inOuterComment = outer.isInComment();
  }

  /**
   * Returns a writer for expanding the placeholders inside a value. It escapes nothing, and reports
   * every problem at this writer's current position.
   */
  SubstitutionWriter forNestedValue() {
    return new SubstitutionWriter(this);
  }

  /** Wraps a scanner so that the escaper is flushed and finished at the end of the input. */
  Rewriter finishingEscaper(Rewriter scanner) {
    Format.Escaper activeEscaper = escaper;
    if (activeEscaper == null) {
      return scanner;
    }
    return (text, last, out) -> {
      int used = scanner.rewrite(text, last, out);
      try {
        if (last && used == text.length()) {
          out.write(activeEscaper.rest());
          activeEscaper.finish();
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

  /** Returns whether the current position is in a comment. A shebang line does not count as one. */
  boolean isInComment() {
    return inOuterComment
        || (escaper != null && escaper.isInComment() && !(line == 1 && startsWithShebang()));
  }

  private boolean startsWithShebang() {
    return SHEBANG.contentEquals(firstBytes);
  }

  /** Returns whether the input seems to be a script or SQL, where {@code $$} has a meaning. */
  boolean isScriptOrSql() {
    if (scriptOrSql == null) {
      scriptOrSql =
          startsWithShebang()
              || List.of("shell", "sql").contains(format.declaration().name())
              || SCRIPT_OR_SQL_FILE.matcher(context.destination()).matches()
              || SCRIPT_OR_SQL_FILE.matcher(context.name()).matches();
    }
    return scriptOrSql;
  }

  /** Returns the input byte before the current position, if positions are tracked. */
  int previousByte() {
    return previousByte;
  }

  void warn(String problem) {
    context.warn(tracksPosition ? line : 0, problem);
  }

  /** Copies a range of the input to the output, and returns its end offset. */
  int copy(Block text, int from, int to, Output out) throws FilterException {
    if (escaper == null) {
      out.write(text, from, to);
    } else {
      out.write(passThrough(escaper, text.slice(from, to)));
    }
    return skip(text, from, to);
  }

  private Block passThrough(Format.Escaper activeEscaper, Block text) throws FilterException {
    try {
      return activeEscaper.pass(text);
    } catch (IllegalArgumentException e) {
      throw refusal(e);
    }
  }

  /** Advances past a range of the input without writing it, and returns its end offset. */
  int skip(Block text, int from, int to) {
    for (int at = from; firstBytes.length() < SHEBANG.length() && at < to; at++) {
      firstBytes.append((char) text.byteAt(at));
    }
    if (tracksPosition) {
      if (from < to) {
        previousByte = text.byteAt(to - 1);
      }
      Block skipped = text.slice(from, to);
      int lastLineFeed = skipped.lastIndexOf('\n', skipped.length());
      line += skipped.count('\n');
      if (lastLineFeed >= 0) {
        column = 1;
      }
      for (int at = lastLineFeed + 1; at < skipped.length(); at = skipped.endOfCodePoint(at)) {
        column++;
      }
    }
    return to;
  }

  /** Returns whether the escaper needs more of the text after a placeholder than has arrived. */
  boolean needsLookahead(PlaceholderSpan span, boolean last) {
    return escaper != null
        && !last
        && span.text().length() - span.end() < LOOKAHEAD
        && span.text().indexOf('\n', span.end()) < 0;
  }

  /** Returns the rest of the line after a placeholder, up to {@link #LOOKAHEAD} bytes. */
  private Block lookahead(PlaceholderSpan span) {
    Block rest = span.text().slice(span.end());
    if (!textAfterDefault.isEmpty()) {
      rest =
          Block.of(rest.slice(0, Math.min(rest.length(), LOOKAHEAD)).toString() + textAfterDefault);
    }
    rest = rest.slice(0, Math.min(rest.length(), LOOKAHEAD));
    int lineFeed = rest.indexOf('\n', 0);
    return lineFeed < 0 ? rest : rest.slice(0, lineFeed + 1);
  }

  /**
   * Prepares to write a placeholder's default, so that the lookahead of placeholders inside it
   * continues after the outer placeholder. Pass the result to {@link #leaveDefault} afterwards.
   */
  Block enterDefault(PlaceholderSpan span) {
    Block savedLookahead = textAfterDefault;
    if (escaper != null) {
      textAfterDefault = lookahead(span);
    }
    return savedLookahead;
  }

  void leaveDefault(Block savedLookahead) {
    textAfterDefault = savedLookahead;
  }

  /** Escapes a value, writes it instead of a placeholder, and returns the placeholder's end. */
  int replace(PlaceholderSpan span, Block value, Output out) throws FilterException {
    Block output = value;
    if (escaper != null) {
      lastEscapedPlaceholder = span.whole().toString().lines().findFirst().orElse("");
      lastEscapedLine = line;
      try {
        output = Block.of(escaper.escape(value.toString(), lookahead(span)));
      } catch (IllegalArgumentException e) {
        throw refusal(e);
      }
    }
    return writeReplacement(span, value, output, out);
  }

  /** Like {@link #replace}, but the escaper sees the value as template text. */
  int replaceUnescaped(PlaceholderSpan span, Block value, Output out) throws FilterException {
    return writeReplacement(
        span, value, escaper == null ? value : passThrough(escaper, value), out);
  }

  /**
   * Writes the escaper's output for a value. An escaper can hold text back, so that output may lack
   * the value, and may include earlier text.
   */
  private int writeReplacement(PlaceholderSpan span, Block value, Block output, Output out)
      throws FilterException {
    // Non-ASCII UTF-8 must not be mixed into input that has another encoding.
    if (!value.isAscii() && value.isUtf8() && (output.isEmpty() || !output.isAscii())) {
      context.requireUtf8();
    }
    reportResolved(span);
    out.write(output);
    return skip(span.text(), span.start(), span.end());
  }

  private FilterException refusal(IllegalArgumentException reason) {
    String placeholder =
        lastEscapedPlaceholder.substring(
            0, Math.min(lastEscapedPlaceholder.length(), MAX_QUOTED_LENGTH));
    return context.failure(
        lastEscapedLine, "the value of " + placeholder + " " + reason.getMessage());
  }

  FilterException failure(String problem) {
    return context.failure(line, problem);
  }

  /** Reports that a placeholder got a value, which cancels an earlier stage's report of it. */
  void reportResolved(PlaceholderSpan span) {
    if (tracksPosition && isStrict()) {
      context.resolved(span.whole().toString());
    }
  }

  /**
   * Reports a placeholder that has no value, unless it is in a comment. It must start at the
   * current position, where the latest copied or skipped range ended.
   */
  void reportUnresolved(
      PlaceholderSpan span, String name, Collection<String> knownNames, @Nullable String advice) {
    if (isInComment()) {
      return;
    }
    StreamContext.Placeholder placeholder =
        new StreamContext.Placeholder(span.whole().toString(), name, line, column);
    if (advice == null) {
      context.unresolved(placeholder, knownNames);
    } else {
      context.unresolved(placeholder, knownNames, advice);
    }
  }
}
