package org.filterchain.placeholders;

import static java.util.Objects.requireNonNullElseGet;

import java.util.Collection;
import java.util.regex.Pattern;
import org.filterchain.bytes.InternalContext;
import org.filterchain.messages.Suggestions;
import org.filterchain.spi.Format;
import org.filterchain.spi.TemplateEscaper;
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
public final class SubstitutionWriter {
  /** The most bytes after a placeholder that an escaper is shown. */
  private static final int LOOKAHEAD = 256;

  private static final String SHEBANG = "#!";
  private static final Pattern SCRIPT_FILE =
      Pattern.compile("(?is).*\\.(sh|bash|ksh|zsh)(\\.[a-z]+)?");
  private static final Pattern SQL_FILE = Pattern.compile("(?is).*\\.(sql|ddl)(\\.[a-z]+)?");

  private final StreamContext context;
  private final Format format;
  private final @Nullable TemplateEscaper escaper;
  private final boolean valuesMayBeStructure;

  /** Whether the line, the column and the previous byte are tracked. Only messages need them. */
  private final boolean tracksPosition;

  private long line = 1;
  private long column = 1;
  private int previousByte;
  private boolean afterOddBackslashes;

  /** While a default is being written, the text that follows its placeholder. */
  private Block textAfterDefault = Block.EMPTY;

  /** The escaper may refuse its latest value later, when it has seen more text. */
  private @Nullable PlacedValue latestValue;

  /** Receives the escaper's output for one value. */
  private @Nullable Output escapedValue;

  // The cached results of isScript and isSql.
  private @Nullable Boolean script;
  private @Nullable Boolean sql;

  /** The first two bytes of the input, to detect a shebang. */
  private final StringBuilder firstBytes = new StringBuilder(SHEBANG.length());

  /** Whether this writes a nested value for a placeholder that is in a comment. */
  private boolean inOuterComment;

  /**
   * Creates the writer for a stream.
   *
   * @param mayFail whether resolving a placeholder can fail, with a message that needs its line
   * @param valuesMayBeStructure see {@link TemplateEscaper.Insertion#mayBeStructure}
   */
  public SubstitutionWriter(
      Format format, boolean mayFail, boolean valuesMayBeStructure, StreamContext context)
      throws FilterException {
    this.context = context;
    this.format = format;
    this.valuesMayBeStructure = valuesMayBeStructure;
    this.escaper =
        format
            .templateEscaper(context)
            .map(
                own ->
                    seesWholeText(context) || !own.needsEarlierLines()
                        ? own
                        : new ExcerptGuard(own, context))
            .orElse(null);
    this.tracksPosition = mayFail || escaper != null || context.isStrict();
  }

  static boolean seesWholeText(StreamContext context) {
    return !(context instanceof InternalContext internal) || internal.seesWholeText();
  }

  private SubstitutionWriter(SubstitutionWriter outer) {
    this.context = outer.context;
    this.format = outer.format;
    this.escaper = null;
    this.valuesMayBeStructure = false;
    this.tracksPosition = false;
    this.line = outer.line;
    this.column = outer.column;
    this.inOuterComment = outer.isInComment();
  }

  /**
   * Returns a writer for expanding the placeholders inside a value. It escapes nothing, and reports
   * every problem at this writer's current position.
   */
  public SubstitutionWriter forNestedValue() {
    return new SubstitutionWriter(this);
  }

  /** Wraps a scanner so that the escaper is flushed and finished at the end of the input. */
  public Rewriter finishingEscaper(Rewriter scanner) {
    TemplateEscaper activeEscaper = escaper;
    if (activeEscaper == null) {
      return scanner;
    }
    return (text, last, out) -> {
      int used = scanner.rewrite(text, last, out);
      try {
        if (last && used == text.length()) {
          activeEscaper.finish(out);
        }
      } catch (IllegalArgumentException e) {
        throw refusal(e);
      }
      return used;
    };
  }

  /** Returns whether values pass through an escaper. */
  public boolean escapes() {
    return escaper != null;
  }

  /** Returns whether placeholders without a value have to be reported. */
  public boolean isStrict() {
    return context.isStrict();
  }

  /** Returns whether the current position is in a comment. A shebang line does not count as one. */
  public boolean isInComment() {
    return inOuterComment
        || (escaper != null && escaper.isInComment() && !(line == 1 && startsWithShebang()));
  }

  private boolean startsWithShebang() {
    return SHEBANG.contentEquals(firstBytes);
  }

  /** Returns whether the input seems to be a script. */
  public boolean isScript() {
    if (script == null) {
      script = startsWithShebang() || isFormat("shell", SCRIPT_FILE);
    }
    return script;
  }

  /** Returns whether the input seems to be SQL. */
  public boolean isSql() {
    if (sql == null) {
      sql = isFormat("sql", SQL_FILE);
    }
    return sql;
  }

  private boolean isFormat(String name, Pattern fileNames) {
    return format.declaration().name().equals(name)
        || fileNames.matcher(context.destination()).matches()
        || fileNames.matcher(context.name()).matches();
  }

  /** Returns whether a backslash escapes the current position, if positions are tracked. */
  public boolean isAfterBackslash() {
    return afterOddBackslashes;
  }

  /** Returns the input byte before the current position, if positions are tracked. */
  public int previousByte() {
    return previousByte;
  }

  /** Reports a warning at the current line. */
  public void warn(String problem) {
    context.warn(tracksPosition ? line : 0, problem);
  }

  /** Copies a range of the input to the output, and returns its end offset. */
  public int copy(Block text, int from, int to, Output out) throws FilterException {
    if (escaper == null) {
      out.write(text, from, to);
    } else {
      passThrough(escaper, text.slice(from, to), out);
    }
    return skip(text, from, to);
  }

  private void passThrough(TemplateEscaper activeEscaper, Block text, Output out)
      throws FilterException {
    try {
      activeEscaper.text(text, out);
    } catch (IllegalArgumentException e) {
      throw refusal(e);
    }
  }

  /** Advances past a range of the input without writing it, and returns its end offset. */
  public int skip(Block text, int from, int to) {
    for (int at = from; firstBytes.length() < SHEBANG.length() && at < to; at++) {
      firstBytes.append((char) text.byteAt(at));
    }
    if (tracksPosition) {
      if (from < to) {
        previousByte = text.byteAt(to - 1);
      }
      int backslashes = to;
      while (backslashes > from && text.byteAt(backslashes - 1) == '\\') {
        backslashes--;
      }
      afterOddBackslashes =
          (backslashes == from && afterOddBackslashes) != ((to - backslashes) % 2 == 1);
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
  public boolean needsLookahead(PlaceholderSpan span, boolean last) {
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
  public Block enterDefault(PlaceholderSpan span) {
    Block savedLookahead = textAfterDefault;
    if (escaper != null) {
      textAfterDefault = lookahead(span);
    }
    return savedLookahead;
  }

  /** Undoes {@link #enterDefault}. */
  public void leaveDefault(Block savedLookahead) {
    textAfterDefault = savedLookahead;
  }

  /** Escapes a value, writes it instead of a placeholder, and returns the placeholder's end. */
  public int replace(PlaceholderSpan span, Block value, Output out) throws FilterException {
    Block output = value;
    if (escaper != null) {
      PlacedValue placed =
          new PlacedValue(
              value.toString(),
              lookahead(span).copy(),
              valuesMayBeStructure,
              span.whole().copy(),
              line,
              context);
      escapedValue = requireNonNullElseGet(escapedValue, () -> new Output(context));
      try {
        escaper.value(placed, escapedValue);
      } catch (IllegalArgumentException e) {
        throw placed.refusal(String.valueOf(e.getMessage()), null);
      }
      latestValue = placed;
      output = escapedValue.take();
    }
    return writeReplacement(span, value, output, out);
  }

  /** Like {@link #replace}, but the escaper sees the value as template text. */
  public int replaceUnescaped(PlaceholderSpan span, Block value, Output out)
      throws FilterException {
    if (escaper == null) {
      return writeReplacement(span, value, value, out);
    }
    passThrough(escaper, value, out);
    return writeReplacement(span, value, Block.EMPTY, out);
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
    String problem = String.valueOf(reason.getMessage());
    return latestValue != null
        ? latestValue.refusal(problem, null)
        : failure("the text " + problem);
  }

  /** Returns whether a name is a near miss of one of some others. */
  public boolean isMisspellingOf(String name, Collection<String> others) {
    return !Suggestions.didYouMean(name, others).isEmpty();
  }

  /** Returns a failure at the current line. */
  public FilterException failure(String problem) {
    return context.failure(line, problem);
  }

  /** Reports that a placeholder got a value, which cancels an earlier stage's report of it. */
  public void reportResolved(PlaceholderSpan span) {
    if (tracksPosition && isStrict()) {
      context.resolved(span.whole().toString());
    }
  }

  /**
   * Reports a placeholder that has no value, unless it is in a comment. It must start at the
   * current position, where the latest copied or skipped range ended.
   */
  public void reportUnresolved(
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
