package org.filterchain.filters.formats.shell;

import org.filterchain.filters.formats.following.Follower;

/**
 * Escapes values for a {@code .env} file, so that a shell which sources it gets them. Other readers
 * know only one pair of quotes around a whole value, so no other form is written.
 */
public final class DotenvEscaper extends Follower {
  private enum State {
    KEY,
    START,
    BARE,
    SINGLE,
    DOUBLE,
    COMMENT
  }

  private State state = State.KEY;

  /** Whether the entry has a command in it, or a {@code ${}} that is open. */
  private boolean inCommand;

  private int braces;

  @Override
  protected void step(char next) {
    if (state == State.START || state == State.BARE || state == State.DOUBLE) {
      afterBackslash = next == '\\' && state == State.DOUBLE;
      inCommand |= next == '`' || (next == '(' && previous() == '$');
      braces += next == '{' && previous() == '$' ? 1 : next == '}' && braces > 0 ? -1 : 0;
    }
    state = after(next);
    if (state == State.KEY) {
      inCommand = false;
      braces = 0;
    }
  }

  private State after(char next) {
    if (state == State.SINGLE || state == State.DOUBLE) {
      return next == (state == State.SINGLE ? '\'' : '"') ? State.BARE : state;
    }
    if (next == '\n' || (next == '#' && previous() <= ' ')) {
      return next == '\n' ? State.KEY : State.COMMENT;
    }
    if (state == State.START && next > ' ') {
      return next == '\'' ? State.SINGLE : next == '"' ? State.DOUBLE : State.BARE;
    }
    return state == State.KEY && next == '=' ? State.START : state;
  }

  @Override
  protected String write(String value, String rest) {
    ShellEscaper.refuseNul(value);
    if (state != State.SINGLE
        && (inCommand || braces > 0 || (previous() == '$' && !endsWith("\\$")))) {
      return harmless(value, "in a substitution: give it an entry of its own");
    }
    return switch (state) {
      case KEY -> harmless(value, "in a name: move it after the equals sign");
      case COMMENT -> inComment(value, holdsAny(value, "\r\n"));
      case SINGLE ->
          unless(value.contains("'"), value, "cannot stand in single quotes: use double quotes");
      case DOUBLE -> ShellEscaper.inDoubleQuotes(value);
      case START, BARE -> bare(value, rest);
    };
  }

  private String bare(String value, String rest) {
    if (value.isEmpty() || ShellEscaper.isPlainWord(value)) {
      return value;
    }
    return unless(
        state == State.BARE || !rest.matches("(?s)[ \t]*(\r?\n)?|[ \t]+#.*"),
        value.contains("'") ? '"' + ShellEscaper.inDoubleQuotes(value) + '"' : "'" + value + "'",
        "cannot be a part of a value without quotes: put the whole value in double quotes");
  }
}
