package org.filterchain.filters.formats.data;

import java.util.ArrayDeque;
import java.util.Deque;
import org.filterchain.filters.formats.following.Backslashes;
import org.filterchain.filters.formats.following.Follower;
import org.filterchain.filters.formats.following.JsonSyntax;

/** Escapes values for JSON, and for the comments and single quotes of its dialects. */
public final class JsonEscaper extends Follower {
  private enum State {
    CODE,
    DOUBLE,
    SINGLE,
    LINE_COMMENT,
    COMMENT_START,
    COMMENT
  }

  private final Deque<Character> brackets = new ArrayDeque<>();
  private State state = State.CODE;

  /** The latest byte outside comments that is no blank. */
  private char token = '\n';

  /**
   * Whether words outside all quotes and brackets show that this text is the inside of a string.
   */
  private boolean prose;

  @Override
  protected void step(char next) {
    afterBackslash = next == '\\' && (state == State.DOUBLE || state == State.SINGLE);
    state =
        switch (state) {
          case CODE -> inCode(next);
          case DOUBLE -> next == '"' ? State.CODE : state;
          case SINGLE -> next == '\'' ? State.CODE : state;
          case LINE_COMMENT -> next == '\n' ? State.CODE : state;
          case COMMENT_START -> State.COMMENT;
          case COMMENT -> next == '/' && previous() == '*' ? State.CODE : state;
        };
  }

  private State inCode(char next) {
    if (previous() == '/' && !endsWith("*/") && (next == '/' || next == '*')) {
      return next == '/' ? State.LINE_COMMENT : State.COMMENT_START;
    }
    token = next <= ' ' || next == '/' ? token : next;
    prose |= brackets.isEmpty() && Character.isLetter(next) && "truefalsenullE".indexOf(next) < 0;
    if (next == '[' || next == '{') {
      open(brackets, next);
    } else if (next == ']' || next == '}') {
      brackets.poll();
    }
    return next == '"' ? State.DOUBLE : next == '\'' ? State.SINGLE : State.CODE;
  }

  @Override
  protected boolean endsInComment() {
    return state == State.LINE_COMMENT || state == State.COMMENT_START || state == State.COMMENT;
  }

  @Override
  protected String write(String value, String rest) {
    return switch (state) {
      case CODE -> isInProse(rest) ? Backslashes.inQuotes(value) : outsideQuotes(value, rest);
      case DOUBLE -> Backslashes.inQuotes(value);
      case SINGLE -> Backslashes.inQuotes(value).replace("'", "\\u0027");
      case LINE_COMMENT -> Backslashes.inQuotes(value);
      case COMMENT_START, COMMENT -> inComment(value, forms("*/", value, rest));
    };
  }

  /** Outside all brackets, JSON has a value only on a line of its own or after a member's name. */
  private boolean isInProse(String rest) {
    return brackets.isEmpty()
        && (prose
            || !(previous() == '\n' || token == ':' || token == '\n')
            || !rest.matches("(?s)\\s*([,}].*)?"));
  }

  private String outsideQuotes(String value, String rest) {
    if (" \t\r\n[{,:/".indexOf(previous()) < 0
        || !(rest.isEmpty() || startsWithAny(rest, " \t\r\n]},:/"))) {
      return unless(
          !value.matches("-?[0-9.]*"),
          value,
          "cannot be a part of something outside quotes: put the whole in double quotes");
    }
    char bracket = brackets.isEmpty() ? ' ' : brackets.element();
    boolean isKey = bracket == '{' && token != ':';
    return !isKey && (JsonSyntax.isValue(value) || (bracket == '[' && JsonSyntax.isNumbers(value)))
        ? value
        : Backslashes.quoted(value);
  }
}
