package org.filterchain.filters.formats.data;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.regex.Pattern;
import org.filterchain.filters.formats.lexing.BackslashEscapes;
import org.filterchain.filters.formats.lexing.JsonSyntax;
import org.filterchain.filters.formats.lexing.LexingEscaper;
import org.filterchain.filters.formats.lexing.Structure;

/** Escapes each value for the TOML key, string or unquoted value that its placeholder is in. */
public final class TomlEscaper extends LexingEscaper {
  /** A boolean, a number or a date, which is written without quotes. */
  private static final Pattern UNQUOTED_SCALAR =
      Pattern.compile(
          "true|false|[+-]?(0|[1-9](_?[0-9])*+)(\\.[0-9]++)?([eE][+-]?[0-9]++)?"
              + "|0x\\p{XDigit}++|0o[0-7]++|0b[01]++|\\d{4}-\\d\\d-\\d\\d([T"
              + " ]\\d\\d:\\d\\d:\\d\\d(\\.\\d++)?(Z|[+-]\\d\\d:\\d\\d)?)?");

  // The characters that can come directly before a key, and before a value.
  private static final String BEFORE_KEY = " \t\n[{,.";
  private static final String BEFORE_VALUE = " \t\n[=,";

  private static final char DELETE = 0x7F;

  private enum State {
    KEY,
    VALUE,
    COMMENT,
    STRING,
    MULTILINE_STRING
  }

  /** The opening brackets of the arrays and inline tables that are open. */
  private final Deque<Character> brackets = new ArrayDeque<>();

  private State state = State.KEY;

  /** The state to return to after the current string or comment. */
  private State outerState = State.KEY;

  /** The character that opened the latest string or comment. */
  private char quote;

  private int consecutiveQuotes;

  /** Whether the latest string is empty, so that a third quote would open a multi-line string. */
  private boolean stringIsEmpty;

  @Override
  protected void step(char next) {
    if (isAfterMultilineString() && next != quote) {
      state = outerState;
    }
    boolean inString = state == State.STRING || state == State.MULTILINE_STRING;
    afterBackslash = inString && next == '\\' && quote == '"';
    boolean isThirdQuote = stringIsEmpty && !inString && next == quote && previous() == quote;
    consecutiveQuotes = next == quote ? consecutiveQuotes + 1 : 0;
    if (isThirdQuote) {
      state = State.MULTILINE_STRING;
      consecutiveQuotes = 0;
    } else if (!inString) {
      stepOutsideStrings(next);
    } else if (state == State.STRING && next == quote) {
      state = outerState;
    } else {
      stringIsEmpty = false;
    }
  }

  /** More quotes may follow the first three, so the state changes only at the byte after them. */
  private boolean isAfterMultilineString() {
    return state == State.MULTILINE_STRING && consecutiveQuotes >= 3;
  }

  private void stepOutsideStrings(char next) {
    if (next == '\n') {
      if (brackets.isEmpty()) {
        state = State.KEY;
      } else if (state == State.COMMENT) {
        state = outerState;
      }
    } else if (state != State.COMMENT && "\"'#".indexOf(next) >= 0) {
      outerState = state;
      state = next == '#' ? State.COMMENT : State.STRING;
      quote = next;
      stringIsEmpty = next != '#';
    } else if (state != State.COMMENT) {
      state = inKeyOrValue(next);
    }
  }

  private State inKeyOrValue(char next) {
    if (next == '=') {
      return State.VALUE;
    }
    if (state == State.VALUE && (next == '[' || next == '{')) {
      pushBounded(brackets, next);
    } else if (next == ']' || next == '}') {
      return brackets.poll() == null ? state : State.VALUE;
    }
    boolean inInlineTable = !brackets.isEmpty() && brackets.element() == '{';
    return inInlineTable && (next == '{' || next == ',') ? State.KEY : state;
  }

  @Override
  protected Optional<String> structureLostIn(String escaped, String value, String restOfLine) {
    return Structure.lostIn(escaped, value);
  }

  @Override
  protected boolean isInCommentState() {
    return state == State.COMMENT;
  }

  @Override
  protected String escapeInCurrentState(String value, String restOfLine) {
    return switch (isAfterMultilineString() ? outerState : state) {
      case KEY ->
          value.matches(restOfLine.isBlank() ? "[\\w-]*" : "[\\w-]+")
              ? value
              : asWholeString(value, BEFORE_KEY, restOfLine);
      case VALUE -> inUnquotedValue(value, restOfLine);
      case COMMENT -> BackslashEscapes.forDoubleQuotes(value);
      case STRING ->
          quote == '"'
              ? BackslashEscapes.forDoubleQuotes(value)
              : inLiteralString(value, containsAny(value, "'\n"));
      case MULTILINE_STRING -> inMultilineString(value, restOfLine);
    };
  }

  private String inMultilineString(String value, String restOfLine) {
    String delimiter = String.valueOf(quote).repeat(3);
    // TOML drops a line break that directly follows the opening delimiter.
    boolean dropsLineBreak = endsWith(delimiter) && startsWithAny(value + restOfLine, "\r\n");
    if (quote == '\'') {
      return inLiteralString(value, dropsLineBreak || wouldForm(delimiter, value, restOfLine));
    }
    if (value.isEmpty()) {
      return dropsLineBreak ? "\n" : "";
    }
    // A leading space would be dropped after a backslash that ends the previous line.
    return BackslashEscapes.forDoubleQuotes(value).replaceFirst("^ ", "\\\\u0020");
  }

  /** A literal string, which is one in single quotes, has no escapes. */
  private static String inLiteralString(String value, boolean breaksString) {
    boolean hasControlCharacter =
        value.chars().anyMatch(c -> (c < ' ' && c != '\t' && c != '\n') || c == DELETE);
    return verbatimIf(
        !breaksString && !hasControlCharacter,
        value,
        "cannot stand in single quotes in TOML: use double quotes");
  }

  private String inUnquotedValue(String value, String restOfLine) {
    boolean inArray = !brackets.isEmpty() && brackets.element() == '[';
    // A JSON array without objects, backslashes and nulls is a TOML array too.
    boolean isArray =
        value.matches("\\[[^{\\\\]*") && !value.contains("null") && JsonSyntax.isValue(value);
    boolean isPartOfValue =
        BEFORE_VALUE.indexOf(previous()) < 0 || startsWithAny(restOfLine, ".$@_0123456789");
    boolean staysUnquoted =
        isPartOfValue
            ? value.matches("[0-9]+")
            : UNQUOTED_SCALAR.matcher(value).matches()
                || isArray
                || (inArray && JsonSyntax.isNumberList(value));
    // JSON allows a CR without an LF between tokens, and TOML does not.
    boolean hasLoneCr = value.replace("\r\n", "").contains("\r");
    return staysUnquoted && !hasLoneCr ? value : asWholeString(value, BEFORE_VALUE, restOfLine);
  }

  /** Quotes a value, which is possible only if its placeholder is the whole key or value. */
  private String asWholeString(String value, String allowedBefore, String restOfLine) {
    String allowedAfter = state == State.KEY ? " \t=.]" : " \t\r\n,]}#";
    boolean endsToken = restOfLine.isEmpty() || startsWithAny(restOfLine, allowedAfter);
    refuseIf(
        allowedBefore.indexOf(previous()) < 0 || !endsToken,
        "cannot be a part of a longer value outside quotes: put the whole value in double quotes");
    return BackslashEscapes.doubleQuoted(value);
  }
}
