package org.filterchain.filters.formats.data;

import org.filterchain.filters.formats.following.Backslashes;
import org.filterchain.filters.formats.following.Follower;

/** Escapes keys and values in ASCII, which readers of either encoding understand. */
public final class PropertiesEscaper extends Follower {
  private static final String BLANKS = " \t\f";

  private enum State {
    LINE_START,
    COMMENT,
    KEY,
    AFTER_KEY,
    AFTER_SEPARATOR,
    VALUE
  }

  private State state = State.LINE_START;

  /** Whether this is at the start of a continued line, whose blanks are dropped. */
  private boolean continued;

  @Override
  protected void step(char next) {
    boolean blank = BLANKS.indexOf(next) >= 0;
    if (continued && (blank || (next == '\n' && previous() == '\r'))) {
      return;
    }
    continued = false;
    afterBackslash = next == '\\' && state != State.COMMENT;
    if (next == '\n' || next == '\r') {
      state = State.LINE_START;
    } else if (blank) {
      state = state == State.KEY ? State.AFTER_KEY : state;
    } else if (!afterBackslash) {
      state = after(next);
    }
  }

  @Override
  protected void stepEscaped(char next) {
    continued = next == '\n' || next == '\r';
    state = continued ? state : after('x');
  }

  private State after(char next) {
    boolean separates = next == '=' || next == ':';
    return switch (state) {
      case LINE_START ->
          next == '#' || next == '!'
              ? State.COMMENT
              : separates ? State.AFTER_SEPARATOR : State.KEY;
      case KEY -> separates ? State.AFTER_SEPARATOR : state;
      case AFTER_KEY -> separates ? State.AFTER_SEPARATOR : State.VALUE;
      case AFTER_SEPARATOR, VALUE -> State.VALUE;
      case COMMENT -> state;
    };
  }

  @Override
  protected boolean endsInComment() {
    return state == State.COMMENT;
  }

  @Override
  protected String write(String value, String rest) {
    boolean inKey = state == State.LINE_START || state == State.KEY;
    if (value.isEmpty()) {
      return keepingNext(rest);
    }
    String escaped = Backslashes.escape(value, inKey ? " =:#!" : "", c -> c < ' ' || c > '~');
    return startsWithAny(escaped, " =:") ? "\\" + escaped : escaped;
  }

  /** After an empty value, a backslash keeps the template's next character for what it was. */
  private String keepingNext(String rest) {
    if (state == State.LINE_START) {
      return rest.matches("(?s)[ \t\f]+[^=:\\s].*")
          ? "="
          : rest.matches("(?s)[#!](?!\\{).*") ? "\\" : "";
    }
    boolean dropsBlanks =
        state == State.AFTER_KEY
            || state == State.AFTER_SEPARATOR
            || (continued && state == State.VALUE);
    return (dropsBlanks && startsWithAny(rest, BLANKS))
            || (state == State.AFTER_KEY && startsWithAny(rest, "=:"))
        ? "\\"
        : "";
  }
}
