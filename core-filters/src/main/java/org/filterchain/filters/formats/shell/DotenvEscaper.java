package org.filterchain.filters.formats.shell;

import java.util.List;
import org.filterchain.filters.formats.lexing.LexingEscaper;
import org.filterchain.filters.formats.lexing.UnquotedValueLexer;

/**
 * Escapes values for a {@code .env} file, so that a shell which sources the file gets them back.
 * Other dotenv parsers support only one pair of quotes around a whole value, so no other form of
 * quoting is written.
 */
public final class DotenvEscaper extends LexingEscaper implements UnquotedValueLexer {
  private static final String NEEDS_QUOTES =
      "cannot be a part of a value without quotes: put the whole value in double quotes";

  private enum State {
    KEY,
    /** After the equals sign, before the first character of the value. */
    VALUE_START,
    /** In an unquoted value, or after a closing quote. */
    UNQUOTED,
    SINGLE_QUOTED,
    DOUBLE_QUOTED,
    COMMENT
  }

  private State state = State.KEY;

  /** Whether a command substitution has started in this entry. Its end is not tracked. */
  private boolean sawCommandSubstitution;

  /** The number of {@code ${...}} expansions that are open. */
  private int openExpansions;

  @Override
  protected void step(char next) {
    if (state == State.VALUE_START || state == State.UNQUOTED || state == State.DOUBLE_QUOTED) {
      afterBackslash = next == '\\' && state == State.DOUBLE_QUOTED;
      sawCommandSubstitution |= next == '`' || (next == '(' && previous() == '$');
      if (next == '{' && previous() == '$') {
        openExpansions++;
      } else if (next == '}' && openExpansions > 0) {
        openExpansions--;
      }
    }
    state = nextState(next);
    if (state == State.KEY) {
      sawCommandSubstitution = false;
      openExpansions = 0;
    }
  }

  private State nextState(char next) {
    if (state == State.SINGLE_QUOTED || state == State.DOUBLE_QUOTED) {
      char closingQuote = state == State.SINGLE_QUOTED ? '\'' : '"';
      return next == closingQuote ? State.UNQUOTED : state;
    }
    if (next == '\n') {
      return State.KEY;
    }
    if (next == '#' && previous() <= ' ') {
      return State.COMMENT;
    }
    if (state == State.VALUE_START && next > ' ') {
      return switch (next) {
        case '\'' -> State.SINGLE_QUOTED;
        case '"' -> State.DOUBLE_QUOTED;
        default -> State.UNQUOTED;
      };
    }
    return state == State.KEY && next == '=' ? State.VALUE_START : state;
  }

  @Override
  protected boolean isInCommentState() {
    return state == State.COMMENT;
  }

  @Override
  protected String escapeInCurrentState(String value, String restOfLine) {
    ShellEscaper.refuseNul(value);
    boolean afterDollar = previous() == '$' && !endsWith("\\$");
    if (state != State.SINGLE_QUOTED
        && (sawCommandSubstitution || openExpansions > 0 || afterDollar)) {
      return requireHarmless(value, "in a substitution: give it an entry of its own");
    }
    return switch (state) {
      case KEY -> requireHarmless(value, "in a name: move it after the equals sign");
      case COMMENT -> inComment(value, containsAny(value, "\r\n"));
      case SINGLE_QUOTED ->
          verbatimIf(
              !value.contains("'"), value, "cannot stand in single quotes: use double quotes");
      case DOUBLE_QUOTED -> ShellEscaper.inDoubleQuotes(value);
      case VALUE_START, UNQUOTED -> outsideQuotes(value, restOfLine);
    };
  }

  private String outsideQuotes(String value, String restOfLine) {
    if (value.isEmpty() || ShellEscaper.isPlainWord(value)) {
      return value;
    }
    boolean isWholeValue =
        state == State.VALUE_START && restOfLine.matches("(?s)[ \t]*(\r?\n)?|[ \t]+#.*");
    if (!isWholeValue) {
      throw new NeedsQuotesException(NEEDS_QUOTES);
    }
    return quoteWholeValue(List.of("", value, ""));
  }

  @Override
  public boolean mayStartUnquotedValue() {
    return state == State.VALUE_START;
  }

  @Override
  public boolean isInUnquotedValue() {
    return state == State.UNQUOTED;
  }

  /**
   * Uses single quotes, unless the value has one, or the template text has variables of its own,
   * which must still be expanded.
   */
  @Override
  public String quoteWholeValue(List<String> parts) {
    int lastIndex = parts.size() - 1;
    String last = parts.get(lastIndex);
    String trailingWhitespace = last.substring(last.stripTrailing().length());
    StringBuilder verbatim = new StringBuilder();
    StringBuilder forDoubleQuotes = new StringBuilder();
    boolean hasVariables = false;
    for (int i = 0; i <= lastIndex; i++) {
      String part = i == lastIndex ? last.stripTrailing() : parts.get(i);
      boolean isTemplateText = i % 2 == 0;
      if (isTemplateText) {
        refuseIf(!keepsMeaningInQuotes(part, i == 0, i == lastIndex), NEEDS_QUOTES);
        hasVariables |= part.contains("$");
        forDoubleQuotes.append(part);
      } else {
        ShellEscaper.refuseNul(part);
        forDoubleQuotes.append(ShellEscaper.inDoubleQuotes(part));
      }
      verbatim.append(part);
    }
    boolean needsDoubleQuotes = hasVariables || verbatim.indexOf("'") >= 0;
    return (needsDoubleQuotes ? "\"" + forDoubleQuotes + "\"" : "'" + verbatim + "'")
        + trailingWhitespace;
  }

  private static boolean keepsMeaningInQuotes(String text, boolean isFirst, boolean isLast) {
    boolean startsWithTilde = isFirst && text.startsWith("~");
    boolean valueWouldJoinVariable = !isLast && text.matches("(?s).*\\$(\\w*+|\\{[^}]*+)");
    return !containsAny(text, "\\'\"`")
        && !text.contains("$(")
        && !startsWithTilde
        && !valueWouldJoinVariable;
  }
}
