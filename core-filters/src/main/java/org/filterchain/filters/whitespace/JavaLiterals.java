package org.filterchain.filters.whitespace;

/** Follows Java source byte by byte, to tell whether it is inside a literal. */
final class JavaLiterals {
  private enum State {
    CODE,
    SLASH,
    LINE_COMMENT,
    COMMENT,
    COMMENT_STAR,
    EMPTY_STRING,
    // The states from here on are inside a literal.
    CHARACTER,
    STRING_START,
    STRING,
    TEXT_BLOCK,
    TEXT_BLOCK_QUOTE,
    TEXT_BLOCK_QUOTES
  }

  private State state = State.CODE;
  private boolean escaped;

  /** Takes the next byte, and returns whether a literal is open after it. */
  boolean isInsideAfter(byte next) {
    if (escaped) {
      escaped = false;
      return true;
    }
    state = after(next);
    boolean inside = state.compareTo(State.CHARACTER) >= 0;
    escaped = inside && next == '\\';
    return inside;
  }

  private State after(byte next) {
    boolean quote = next == '"';
    return switch (state) {
      case CODE -> inCode(next);
      case EMPTY_STRING -> quote ? State.TEXT_BLOCK : inCode(next);
      case SLASH, LINE_COMMENT, COMMENT, COMMENT_STAR -> nearComment(next);
      case CHARACTER -> next == '\'' ? State.CODE : State.CHARACTER;
      case STRING_START -> quote ? State.EMPTY_STRING : State.STRING;
      case STRING -> quote ? State.CODE : State.STRING;
      case TEXT_BLOCK -> quote ? State.TEXT_BLOCK_QUOTE : State.TEXT_BLOCK;
      case TEXT_BLOCK_QUOTE -> quote ? State.TEXT_BLOCK_QUOTES : State.TEXT_BLOCK;
      case TEXT_BLOCK_QUOTES -> quote ? State.CODE : State.TEXT_BLOCK;
    };
  }

  private State nearComment(byte next) {
    if (state == State.SLASH) {
      return next == '/' ? State.LINE_COMMENT : next == '*' ? State.COMMENT : inCode(next);
    }
    if (state == State.LINE_COMMENT) {
      return next == '\n' || next == '\r' ? State.CODE : state;
    }
    if (state == State.COMMENT_STAR && next == '/') {
      return State.CODE;
    }
    return next == '*' ? State.COMMENT_STAR : State.COMMENT;
  }

  private static State inCode(byte next) {
    return switch (next) {
      case '/' -> State.SLASH;
      case '\'' -> State.CHARACTER;
      case '"' -> State.STRING_START;
      default -> State.CODE;
    };
  }
}
