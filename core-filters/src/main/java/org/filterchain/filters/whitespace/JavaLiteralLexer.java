package org.filterchain.filters.whitespace;

/**
 * Lexes Java source byte by byte, to determine which bytes are in a string, a text block or a
 * character literal.
 */
final class JavaLiteralLexer {
  private enum State {
    CODE,
    AFTER_SLASH,
    LINE_COMMENT,
    BLOCK_COMMENT,
    BLOCK_COMMENT_AFTER_STAR,
    /** After two quotes, where a third would open a text block. */
    AFTER_EMPTY_STRING,
    // The states from here on are inside a literal.
    CHAR_LITERAL,
    STRING_START,
    STRING,
    TEXT_BLOCK,
    TEXT_BLOCK_AFTER_QUOTE,
    TEXT_BLOCK_AFTER_TWO_QUOTES
  }

  private State state = State.CODE;
  private boolean afterBackslash;

  /** Consumes the next byte, and returns whether a literal is open after it. */
  boolean isInLiteralAfter(byte next) {
    if (afterBackslash) {
      afterBackslash = false;
      return true;
    }
    state = nextState(next);
    boolean inside = state.compareTo(State.CHAR_LITERAL) >= 0;
    afterBackslash = inside && next == '\\';
    return inside;
  }

  private State nextState(byte next) {
    boolean quote = next == '"';
    return switch (state) {
      case CODE -> inCode(next);
      case AFTER_EMPTY_STRING -> quote ? State.TEXT_BLOCK : inCode(next);
      case AFTER_SLASH, LINE_COMMENT, BLOCK_COMMENT, BLOCK_COMMENT_AFTER_STAR ->
          inCommentOrAfterSlash(next);
      case CHAR_LITERAL -> next == '\'' ? State.CODE : State.CHAR_LITERAL;
      case STRING_START -> quote ? State.AFTER_EMPTY_STRING : State.STRING;
      case STRING -> quote ? State.CODE : State.STRING;
      case TEXT_BLOCK -> quote ? State.TEXT_BLOCK_AFTER_QUOTE : State.TEXT_BLOCK;
      case TEXT_BLOCK_AFTER_QUOTE -> quote ? State.TEXT_BLOCK_AFTER_TWO_QUOTES : State.TEXT_BLOCK;
      case TEXT_BLOCK_AFTER_TWO_QUOTES -> quote ? State.CODE : State.TEXT_BLOCK;
    };
  }

  private State inCommentOrAfterSlash(byte next) {
    if (state == State.AFTER_SLASH) {
      return switch (next) {
        case '/' -> State.LINE_COMMENT;
        case '*' -> State.BLOCK_COMMENT;
        default -> inCode(next);
      };
    }
    if (state == State.LINE_COMMENT) {
      return next == '\n' || next == '\r' ? State.CODE : state;
    }
    if (state == State.BLOCK_COMMENT_AFTER_STAR && next == '/') {
      return State.CODE;
    }
    return next == '*' ? State.BLOCK_COMMENT_AFTER_STAR : State.BLOCK_COMMENT;
  }

  private static State inCode(byte next) {
    return switch (next) {
      case '/' -> State.AFTER_SLASH;
      case '\'' -> State.CHAR_LITERAL;
      case '"' -> State.STRING_START;
      default -> State.CODE;
    };
  }
}
