package org.filterchain.filters.formats.shell;

import java.util.List;
import org.filterchain.filters.formats.following.BareValues;
import org.filterchain.filters.formats.following.Follower;

/**
 * Escapes values for a {@code .env} file, so that a shell which sources it gets them. Other readers
 * know only one pair of quotes around a whole value, so no other form is written.
 */
public final class DotenvEscaper extends Follower implements BareValues {
  private static final String NEEDS_QUOTES =
      "cannot be a part of a value without quotes: put the whole value in double quotes";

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
  protected boolean endsInComment() {
    return state == State.COMMENT;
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
    if (state == State.BARE || !rest.matches("(?s)[ \t]*(\r?\n)?|[ \t]+#.*")) {
      throw new NeedsQuotes(NEEDS_QUOTES);
    }
    return quoted(List.of("", value, ""));
  }

  @Override
  public boolean mayStartBare() {
    return state == State.START;
  }

  @Override
  public boolean isBare() {
    return state == State.BARE;
  }

  /** Double quotes keep what the template's own variables mean. */
  @Override
  public String quoted(List<String> parts) {
    String last = parts.get(parts.size() - 1);
    String end = last.substring(last.stripTrailing().length());
    StringBuilder single = new StringBuilder();
    StringBuilder doubled = new StringBuilder();
    boolean expands = false;
    for (int i = 0; i < parts.size(); i++) {
      String part = i == parts.size() - 1 ? last.stripTrailing() : parts.get(i);
      if (i % 2 == 0) {
        unless(
            holdsAny(part, "\\'\"`")
                || part.contains("$(")
                || (i == 0 && part.startsWith("~"))
                || (i < parts.size() - 1 && part.matches("(?s).*\\$(\\w*+|\\{[^}]*+)")),
            part,
            NEEDS_QUOTES);
        expands |= part.contains("$");
      } else {
        ShellEscaper.refuseNul(part);
      }
      single.append(part);
      doubled.append(i % 2 == 0 ? part : ShellEscaper.inDoubleQuotes(part));
    }
    return (expands || single.indexOf("'") >= 0 ? "\"" + doubled + "\"" : "'" + single + "'") + end;
  }
}
