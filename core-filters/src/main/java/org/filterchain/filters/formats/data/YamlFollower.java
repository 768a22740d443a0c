package org.filterchain.filters.formats.data;

import org.filterchain.filters.formats.following.Follower;

/** Follows YAML far enough to know which kind of scalar a place is in, and where in its line. */
abstract class YamlFollower extends Follower {
  enum State {
    BETWEEN,
    PLAIN,
    /** A tag, an anchor or an alias. */
    PROPERTY,
    SINGLE,
    DOUBLE,
    COMMENT,
    BLOCK_HEADER,
    BLOCK
  }

  State state = State.BETWEEN;
  int flowDepth;
  int column;

  /** Whether the line has had only blanks. */
  boolean indenting = true;

  int indent;

  /** The start of a plain scalar, or the header of a block. */
  final StringBuilder scalar = new StringBuilder();

  /** The indentation of a block's lines; negative until its first line has told. */
  int blockIndent;

  /** The column of the latest key or dash. A scalar lasts while lines are indented more. */
  private int parentIndent = -1;

  /** The column at which the node starts that may turn out to be a key; negative if none has. */
  private int nodeStart = -1;

  /** Sees that a line has some content, and whether that stands below the latest key or dash. */
  abstract void lineStarts(char first, boolean deeper);

  @Override
  protected void step(char next) {
    if (next == '\n' || next == '\r') {
      endLine();
      return;
    }
    if (!(indenting && (next == ' ' || (next == '\t' && state != State.BLOCK)))) {
      if (indenting) {
        lineStarts(next, continues());
        state = stateOfContent();
        indenting = false;
        indent = column;
        blockIndent = blockIndent < 0 ? column : blockIndent;
        nodeStart = state == State.PLAIN ? column : -1;
      }
      state = after(next);
    }
    column++;
  }

  @Override
  protected void stepEscaped(char next) {
    if (next == '\n' || next == '\r') {
      endLine();
    }
  }

  /** Returns whether content at this column goes on with the scalar of the line before. */
  final boolean continues() {
    return state == State.BLOCK
        ? column > parentIndent && column >= blockIndent
        : flowDepth > 0 || column > parentIndent;
  }

  /** Returns the state in which content at this place would be read. */
  final State stateOfContent() {
    return indenting && (state == State.BLOCK || state == State.PLAIN) && !continues()
        ? State.BETWEEN
        : state;
  }

  private void endLine() {
    if (state == State.PLAIN && !indenting) {
      state = inPlain(' ');
    }
    if (state == State.BLOCK_HEADER) {
      state = State.BLOCK;
      String digit = scalar.toString().replaceFirst("(?s)\\s.*", "").replaceAll("[^1-9]", "");
      blockIndent = digit.length() == 1 ? Math.max(0, parentIndent) + Integer.parseInt(digit) : -1;
    } else if (state == State.COMMENT || state == State.PROPERTY) {
      state = State.BETWEEN;
    }
    indenting = true;
    column = 0;
  }

  private State after(char next) {
    afterBackslash = state == State.DOUBLE && next == '\\';
    return switch (state) {
      case BETWEEN -> between(next);
      case PLAIN -> inPlain(next);
      case PROPERTY ->
          next == ' ' || (flowDepth > 0 && ",]}".indexOf(next) >= 0) ? between(next) : state;
      // A doubled single quote closes the scalar and opens it again.
      case SINGLE -> next == '\'' ? State.BETWEEN : state;
      case DOUBLE -> next == '"' ? State.BETWEEN : state;
      case BLOCK_HEADER -> {
        extend(scalar, next);
        yield state;
      }
      case COMMENT, BLOCK -> state;
    };
  }

  private State between(char next) {
    if (next == ' ' || next == '\t' || next == '#') {
      return next == '#' ? State.COMMENT : State.BETWEEN;
    }
    nodeStart = nodeStart < 0 ? column : nodeStart;
    scalar.replace(0, scalar.length(), String.valueOf(next));
    flowDepth += "[{".indexOf(next) >= 0 ? 1 : "]}".indexOf(next) >= 0 && flowDepth > 0 ? -1 : 0;
    return started(next);
  }

  private State started(char first) {
    return switch (first) {
      case ',', '[', ']', '{', '}' -> State.BETWEEN;
      case '\'' -> State.SINGLE;
      case '"' -> State.DOUBLE;
      case '&', '!', '*' -> State.PROPERTY;
      case '|', '>' -> State.BLOCK_HEADER;
      // After a quoted key in braces, a colon needs no blank.
      case ':' -> flowDepth > 0 && "\"'".indexOf(previous()) >= 0 ? State.BETWEEN : State.PLAIN;
      case '%' -> column == 0 ? State.COMMENT : State.PLAIN;
      default -> State.PLAIN;
    };
  }

  private State inPlain(char next) {
    if (next == ' ' || next == '\t') {
      boolean marker = column == 3 && (endsWith("---") || endsWith("..."));
      if (marker || previous() == ':' || (scalar.length() == 1 && "-?".indexOf(previous()) >= 0)) {
        parentIndent = marker ? -1 : flowDepth > 0 ? parentIndent : nodeStart;
        nodeStart = -1;
        return State.BETWEEN;
      }
    }
    extend(scalar, next);
    boolean ends =
        (next == '#' && previous() <= ' ') || (flowDepth > 0 && ",[]{}".indexOf(next) >= 0);
    return ends ? between(next) : State.PLAIN;
  }
}
