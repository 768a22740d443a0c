package org.filterchain.filters.formats;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.spi.Format;
import org.filterchain.text.Block;

/** Escapes values for the POSIX shell quotes, or the here-document, that they stand in. */
final class ShellEscaper implements Format.Escaper {
  private static final Pattern SAFE_WORD = Pattern.compile("[\\w@%+=:,./-]+");
  private static final Pattern HERE_DOCUMENT =
      Pattern.compile("(?<!<)<<-?[ \t]*(['\"\\\\]?)([A-Za-z_][\\w-]*)");
  private static final int LONGEST_LINE = 4096;

  private enum State {
    BARE,
    SINGLE,
    DOUBLE,
    COMMENT,
    DOCUMENT,
    QUOTED_DOCUMENT
  }

  /** What each open parenthesis returns to. {@code $(} starts afresh, even in double quotes. */
  private final Deque<State> enclosing = new ArrayDeque<>();

  private final StringBuilder line = new StringBuilder();
  private State state = State.BARE;
  private int previous = '\n';
  private boolean escaped;
  private String documentEnd = "";

  /** Where a here-document's operator stands on this line; negative if nowhere. */
  private int operator = -1;

  @Override
  public String escape(String value, Block following) {
    boolean inDocument = state == State.DOCUMENT || state == State.QUOTED_DOCUMENT;
    if ((inDocument && value.lines().anyMatch(text -> text.strip().equals(documentEnd)))
        || (state == State.COMMENT && value.contains("\n"))) {
      throw new IllegalArgumentException(
          "would end the comment or here-document that it stands in: move it");
    }
    String result =
        switch (state) {
          case BARE ->
              SAFE_WORD.matcher(value).matches() ? value : "'" + inSingleQuotes(value) + "'";
          case SINGLE -> inSingleQuotes(value);
          case DOUBLE -> value.replaceAll("[\\\\\"$`]", "\\\\$0");
          case DOCUMENT -> value.replaceAll("[\\\\$`]", "\\\\$0");
          case COMMENT, QUOTED_DOCUMENT -> value;
        };
    if (escaped && !result.isEmpty() && !SAFE_WORD.matcher(result.substring(0, 1)).matches()) {
      throw new IllegalArgumentException("cannot follow a backslash: remove that");
    }
    step('x');
    return result;
  }

  private static String inSingleQuotes(String value) {
    return value.replace("'", "'\\''");
  }

  @Override
  public void follow(Block text) {
    for (int at = 0; at < text.length(); at++) {
      step(text.byteAt(at));
    }
  }

  private void step(int next) {
    if (escaped) {
      escaped = false;
    } else if (state == State.BARE || state == State.DOUBLE) {
      escaped = next == '\\';
      state = state == State.BARE ? bare(next) : inDoubleQuotes(next);
    } else if ((state == State.SINGLE && next == '\'')
        || (state == State.COMMENT && next == '\n')) {
      state = State.BARE;
    }
    previous = next;
    if (next == '\n') {
      endLine();
    } else if (line.length() < LONGEST_LINE) {
      line.append((char) (next & 0xFF));
    }
  }

  private State bare(int next) {
    if (next == '<' && previous == '<' && operator < 0) {
      operator = Math.max(0, line.length() - 1);
    }
    return switch (next) {
      case '\'' -> State.SINGLE;
      case '"' -> State.DOUBLE;
      case '#' -> " \t\n;".indexOf(previous) >= 0 ? State.COMMENT : State.BARE;
      case '(' -> enter();
      case ')' -> enclosing.isEmpty() ? State.BARE : enclosing.pop();
      default -> State.BARE;
    };
  }

  private State inDoubleQuotes(int next) {
    return next == '"' ? State.BARE : next == '(' && previous == '$' ? enter() : State.DOUBLE;
  }

  private State enter() {
    if (enclosing.size() < LONGEST_LINE) {
      enclosing.push(state);
    }
    return State.BARE;
  }

  private void endLine() {
    Matcher document = HERE_DOCUMENT.matcher(line);
    if (state == State.DOCUMENT || state == State.QUOTED_DOCUMENT) {
      state = line.toString().strip().equals(documentEnd) ? State.BARE : state;
    } else if (state == State.BARE && operator >= 0 && document.find(operator)) {
      state = document.group(1).isEmpty() ? State.DOCUMENT : State.QUOTED_DOCUMENT;
      documentEnd = document.group(2);
    }
    operator = -1;
    line.setLength(0);
  }
}
