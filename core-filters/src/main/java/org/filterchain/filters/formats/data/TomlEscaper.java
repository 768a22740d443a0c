package org.filterchain.filters.formats.data;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import org.filterchain.filters.formats.following.Backslashes;
import org.filterchain.filters.formats.following.Follower;
import org.filterchain.filters.formats.following.JsonSyntax;

/** Escapes values for the key, string or bare value of TOML that they stand in. */
public final class TomlEscaper extends Follower {
  private static final Pattern BARE =
      Pattern.compile(
          "true|false|[+-]?(0|[1-9](_?[0-9])*+)(\\.[0-9]++)?([eE][+-]?[0-9]++)?|0x\\p{XDigit}++|0o[0-7]++|0b[01]++|\\d{4}-\\d\\d-\\d\\d([T"
              + " ]\\d\\d:\\d\\d:\\d\\d(\\.\\d++)?(Z|[+-]\\d\\d:\\d\\d)?)?");

  private enum State {
    KEY,
    VALUE,
    COMMENT,
    STRING,
    LONG_STRING
  }

  private final Deque<Character> brackets = new ArrayDeque<>();
  private State state = State.KEY;

  /** What the string or the comment stands in. */
  private State outside = State.KEY;

  private char quote;

  /** How many quotes have come in a row. */
  private int quotes;

  private boolean empty;

  @Override
  protected void step(char next) {
    if (state == State.LONG_STRING && quotes >= 3 && next != quote) {
      state = outside;
    }
    boolean inString = state == State.STRING || state == State.LONG_STRING;
    afterBackslash = inString && next == '\\' && quote == '"';
    boolean third = empty && !inString && next == quote && previous() == quote;
    quotes = next == quote ? quotes + 1 : 0;
    if (third) {
      state = State.LONG_STRING;
      quotes = 0;
    } else if (inString) {
      empty &= next == quote && state == State.STRING;
      state = state == State.STRING && next == quote ? outside : state;
    } else {
      stepOutsideStrings(next);
    }
  }

  private void stepOutsideStrings(char next) {
    if (next == '\n') {
      state = brackets.isEmpty() ? State.KEY : state == State.COMMENT ? outside : state;
    } else if (state != State.COMMENT && "\"'#".indexOf(next) >= 0) {
      outside = state;
      state = next == '#' ? State.COMMENT : State.STRING;
      quote = next;
      empty = next != '#';
    } else if (state != State.COMMENT) {
      state = punctuation(next);
    }
  }

  private State punctuation(char next) {
    if (state == State.VALUE && (next == '[' || next == '{')) {
      open(brackets, next);
    } else if (next == ']' || next == '}') {
      return brackets.poll() == null ? state : State.VALUE;
    }
    boolean inTable = !brackets.isEmpty() && brackets.element() == '{';
    return next == '=' ? State.VALUE : inTable && (next == '{' || next == ',') ? State.KEY : state;
  }

  @Override
  protected boolean endsInComment() {
    return state == State.COMMENT;
  }

  @Override
  protected String write(String value, String rest) {
    return switch (state == State.LONG_STRING && quotes >= 3 ? outside : state) {
      case KEY -> value.matches("[\\w-]+") ? value : whole(value, " \t\n[{,.", rest);
      case VALUE -> bare(value, rest);
      case COMMENT -> Backslashes.inQuotes(value);
      case STRING ->
          quote == '"' ? Backslashes.inQuotes(value) : literal(value, holdsAny(value, "'\n"));
      case LONG_STRING -> inLongString(value, rest);
    };
  }

  private String inLongString(String value, String rest) {
    String three = String.valueOf(quote).repeat(3);
    // A line break is dropped at the start, and blanks are after a backslash that ends a line.
    boolean dropped = endsWith(three) && startsWithAny(value + rest, "\r\n");
    if (quote == '\'') {
      return literal(value, dropped || forms(three, value, rest));
    }
    return value.isEmpty()
        ? (dropped ? "\n" : "")
        : Backslashes.inQuotes(value).replaceFirst("^ ", "\\\\u0020");
  }

  private static String literal(String value, boolean breaks) {
    return unless(
        breaks || value.chars().anyMatch(c -> (c < ' ' && c != '\t' && c != '\n') || c == 0x7F),
        value,
        "cannot stand in single quotes in TOML: use double quotes");
  }

  private String bare(String value, String rest) {
    boolean inArray = !brackets.isEmpty() && brackets.element() == '[';
    boolean isArray =
        value.matches("\\[[^{\\\\]*") && !value.contains("null") && JsonSyntax.isValue(value);
    boolean isPart = " \t\n[=,".indexOf(previous()) < 0 || startsWithAny(rest, ".$@_0123456789");
    return (isPart
            ? value.matches("[0-9]+")
            : BARE.matcher(value).matches() || isArray || (inArray && JsonSyntax.isNumbers(value)))
        ? value
        : whole(value, " \t\n[=,", rest);
  }

  private String whole(String value, String starts, String rest) {
    boolean ends =
        rest.isEmpty() || startsWithAny(rest, state == State.KEY ? " \t=.]" : " \t\r\n,]}#");
    return unless(
        starts.indexOf(previous()) < 0 || !ends,
        Backslashes.quoted(value),
        "cannot be a part of something outside quotes: put the whole in double quotes");
  }
}
