package org.filterchain.filters.formats.data;

import org.filterchain.filters.formats.lexing.LexingEscaper;

/**
 * Lexes just enough YAML to know the current style of scalar, the column and the indentation.
 * {@link YamlEscaper} adds the rules for escaping.
 */
abstract class YamlLexer extends LexingEscaper {
  /** The value of a column or an indentation that is not known yet, or does not exist. */
  private static final int NO_COLUMN = -1;

  enum State {
    BETWEEN_TOKENS,
    PLAIN_SCALAR,
    /** In a tag, an anchor or an alias. */
    NODE_PROPERTY,
    SINGLE_QUOTED,
    DOUBLE_QUOTED,
    /** In a comment, or in a directive such as {@code %YAML}. */
    COMMENT,
    /** In the rest of the line after the {@code |} or {@code >} that starts a block scalar. */
    BLOCK_HEADER,
    BLOCK_SCALAR
  }

  State state = State.BETWEEN_TOKENS;

  /** The number of open flow collections, which are those in brackets or braces. */
  int flowDepth;

  int column;

  /** Whether the current line has had only blanks so far. */
  boolean inIndentation = true;

  /** The column at which the content of the latest non-blank line starts. */
  int lineIndent;

  /** The start of the current plain scalar, or the header line of the current block scalar. */
  final StringBuilder scalarStart = new StringBuilder();

  /** The indentation of a block scalar. It is negative until the header or a line has set it. */
  int blockIndent;

  /**
   * Whether the latest token was a colon, a dash or the start of a document, so a node may follow.
   */
  private boolean expectsNode = true;

  /** Whether that token was a dash. */
  boolean afterDash;

  /** The column of the latest key or dash. A scalar continues while lines are indented more. */
  private int parentIndent = NO_COLUMN;

  /** The column of the node that becomes a key if a colon follows, or negative if there is none. */
  private int nodeStart = NO_COLUMN;

  /**
   * Called at the first character of a line that is not indentation.
   *
   * @param continuesScalar the result of {@link #continuesScalar} at that character
   */
  abstract void onLineContent(char first, boolean continuesScalar);

  @Override
  protected void step(char next) {
    if (next == '\n' || next == '\r') {
      endLine();
      return;
    }
    boolean isIndentation =
        inIndentation && (next == ' ' || (next == '\t' && state != State.BLOCK_SCALAR));
    if (!isIndentation) {
      if (inIndentation) {
        startLineContent(next);
      }
      state = nextState(next);
    }
    column++;
  }

  private void startLineContent(char first) {
    onLineContent(first, continuesScalar());
    state = stateForContent();
    inIndentation = false;
    lineIndent = column;
    if (blockIndent < 0) {
      blockIndent = column;
    }
    nodeStart = state == State.PLAIN_SCALAR ? column : NO_COLUMN;
  }

  @Override
  protected void stepEscaped(char next) {
    if (next == '\n' || next == '\r') {
      endLine();
    }
  }

  /** Returns whether content at this column would continue a scalar from the previous line. */
  final boolean continuesScalar() {
    return state == State.BLOCK_SCALAR
        ? column > parentIndent && column >= blockIndent
        : flowDepth > 0 || column > parentIndent;
  }

  /**
   * Returns the state in which a non-blank character would be read here. That differs from the
   * current state where a line is not indented enough to continue the previous line's scalar.
   */
  final State stateForContent() {
    boolean endsByIndentation = state == State.BLOCK_SCALAR || state == State.PLAIN_SCALAR;
    return inIndentation && endsByIndentation && !continuesScalar() ? State.BETWEEN_TOKENS : state;
  }

  /** Returns whether this is the start of a line on which only a key or a dash can come first. */
  final boolean expectsKeyOrDash() {
    return inIndentation
        && flowDepth == 0
        && stateForContent() == State.BETWEEN_TOKENS
        && (!expectsNode || column <= parentIndent);
  }

  /** Returns the indicators of the current block scalar, such as {@code |2-}. */
  final String blockHeader() {
    return scalarStart.toString().replaceFirst("(?s)\\s.*", "");
  }

  private void endLine() {
    if (state == State.PLAIN_SCALAR && !inIndentation) {
      state = inPlainScalar(' ');
    }
    if (state == State.BLOCK_HEADER) {
      state = State.BLOCK_SCALAR;
      String digit = blockHeader().replaceAll("[^1-9]", "");
      blockIndent =
          digit.length() == 1 ? Math.max(0, parentIndent) + Integer.parseInt(digit) : NO_COLUMN;
    } else if (state == State.COMMENT || state == State.NODE_PROPERTY) {
      state = State.BETWEEN_TOKENS;
    }
    inIndentation = true;
    column = 0;
  }

  private State nextState(char next) {
    afterBackslash = state == State.DOUBLE_QUOTED && next == '\\';
    return switch (state) {
      case BETWEEN_TOKENS -> betweenTokens(next);
      case PLAIN_SCALAR -> inPlainScalar(next);
      case NODE_PROPERTY ->
          next == ' ' || (flowDepth > 0 && ",]}".indexOf(next) >= 0) ? betweenTokens(next) : state;
      // A doubled single quote is lexed as closing the scalar and opening it again.
      case SINGLE_QUOTED -> next == '\'' ? State.BETWEEN_TOKENS : state;
      case DOUBLE_QUOTED -> next == '"' ? State.BETWEEN_TOKENS : state;
      case BLOCK_HEADER -> {
        appendBounded(scalarStart, next);
        yield state;
      }
      case COMMENT, BLOCK_SCALAR -> state;
    };
  }

  private State betweenTokens(char next) {
    if (next == ' ' || next == '\t') {
      return State.BETWEEN_TOKENS;
    }
    if (next == '#') {
      return State.COMMENT;
    }
    if (nodeStart < 0) {
      nodeStart = column;
    }
    expectsNode &= next == '&' || next == '!' || next == '%';
    scalarStart.replace(0, scalarStart.length(), String.valueOf(next));
    if (next == '[' || next == '{') {
      flowDepth++;
    } else if ((next == ']' || next == '}') && flowDepth > 0) {
      flowDepth--;
    }
    return stateStartedBy(next);
  }

  private State stateStartedBy(char first) {
    return switch (first) {
      case ',', '[', ']', '{', '}' -> State.BETWEEN_TOKENS;
      case '\'' -> State.SINGLE_QUOTED;
      case '"' -> State.DOUBLE_QUOTED;
      case '&', '!', '*' -> State.NODE_PROPERTY;
      case '|', '>' -> State.BLOCK_HEADER;
      // After a quoted key in a flow collection, a colon needs no blank after it.
      case ':' ->
          flowDepth > 0 && "\"'".indexOf(previous()) >= 0
              ? State.BETWEEN_TOKENS
              : State.PLAIN_SCALAR;
      case '%' -> column == 0 ? State.COMMENT : State.PLAIN_SCALAR;
      default -> State.PLAIN_SCALAR;
    };
  }

  /** Indicators such as {@code -} and {@code ---} count as plain text until a blank follows. */
  private State inPlainScalar(char next) {
    if (next == ' ' || next == '\t') {
      boolean afterDocumentMarker = column == 3 && (endsWith("---") || endsWith("..."));
      boolean afterIndicator =
          previous() == ':' || (scalarStart.length() == 1 && "-?".indexOf(previous()) >= 0);
      if (afterDocumentMarker || afterIndicator) {
        if (afterDocumentMarker) {
          parentIndent = NO_COLUMN;
        } else if (flowDepth == 0) {
          parentIndent = nodeStart;
        }
        nodeStart = NO_COLUMN;
        expectsNode = true;
        afterDash = afterIndicator && previous() == '-';
        return State.BETWEEN_TOKENS;
      }
    }
    appendBounded(scalarStart, next);
    boolean endsScalar =
        (next == '#' && previous() <= ' ') || (flowDepth > 0 && ",[]{}".indexOf(next) >= 0);
    return endsScalar ? betweenTokens(next) : State.PLAIN_SCALAR;
  }
}
