package org.filterchain.filters.formats.data;

import org.filterchain.filters.formats.lexing.BackslashEscapes;
import org.filterchain.filters.formats.lexing.LexingEscaper;

/**
 * Escapes values for the keys and values of a properties file. The result is pure ASCII, so it is
 * right whether the file is read as ISO-8859-1 or as UTF-8.
 */
public final class PropertiesEscaper extends LexingEscaper {
  private static final String BLANKS = " \t\f";

  private enum State {
    LINE_START,
    COMMENT,
    KEY,
    /** In the blanks after a key, where a separator may still come. */
    AFTER_KEY,
    AFTER_SEPARATOR,
    VALUE
  }

  private State state = State.LINE_START;

  /** Whether the lexer is at the start of a continuation line, where blanks are dropped. */
  private boolean atContinuationStart;

  @Override
  protected void step(char next) {
    boolean blank = BLANKS.indexOf(next) >= 0;
    if (atContinuationStart && (blank || (next == '\n' && previous() == '\r'))) {
      return;
    }
    atContinuationStart = false;
    afterBackslash = next == '\\' && state != State.COMMENT;
    if (next == '\n' || next == '\r') {
      state = State.LINE_START;
    } else if (blank) {
      if (state == State.KEY) {
        state = State.AFTER_KEY;
      }
    } else if (!afterBackslash) {
      state = nextState(next);
    }
  }

  @Override
  protected void stepEscaped(char next) {
    atContinuationStart = next == '\n' || next == '\r';
    if (!atContinuationStart) {
      // Any other escaped character acts like a letter.
      state = nextState('x');
    }
  }

  private State nextState(char next) {
    if (state == State.LINE_START && (next == '#' || next == '!')) {
      return State.COMMENT;
    }
    boolean isSeparator = next == '=' || next == ':';
    return switch (state) {
      case LINE_START, KEY -> isSeparator ? State.AFTER_SEPARATOR : State.KEY;
      case AFTER_KEY -> isSeparator ? State.AFTER_SEPARATOR : State.VALUE;
      case AFTER_SEPARATOR, VALUE -> State.VALUE;
      case COMMENT -> state;
    };
  }

  /** A continuation line is taken for a key, whose escapes are right in a value too. */
  @Override
  public boolean needsEarlierLines() {
    return false;
  }

  @Override
  protected boolean isInCommentState() {
    return state == State.COMMENT;
  }

  @Override
  protected String escapeInCurrentState(String value, String restOfLine) {
    if (value.isEmpty()) {
      return forEmptyValue(restOfLine);
    }
    boolean inKey = state == State.LINE_START || state == State.KEY;
    String escaped = BackslashEscapes.escape(value, inKey ? " =:#!" : "", c -> c < ' ' || c > '~');
    return startsWithAny(escaped, " =:") ? "\\" + escaped : escaped;
  }

  /**
   * Returns what to write for an empty value so that the template's next character keeps its
   * meaning. A backslash stops that character from being dropped as a leading blank, or read as a
   * separator or the start of a comment. An equals sign ends an empty key.
   */
  private String forEmptyValue(String restOfLine) {
    if (state == State.LINE_START) {
      if (restOfLine.matches("(?s)[ \t\f]+[^=:\\s].*")) {
        return "=";
      }
      return restOfLine.matches("(?s)[#!](?!\\{).*") ? "\\" : "";
    }
    boolean dropsBlanks =
        state == State.AFTER_KEY
            || state == State.AFTER_SEPARATOR
            || (atContinuationStart && state == State.VALUE);
    boolean needsBackslash =
        (dropsBlanks && startsWithAny(restOfLine, BLANKS))
            || (state == State.AFTER_KEY && startsWithAny(restOfLine, "=:"));
    return needsBackslash ? "\\" : "";
  }
}
