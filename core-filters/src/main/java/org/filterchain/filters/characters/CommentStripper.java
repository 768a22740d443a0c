package org.filterchain.filters.characters;

import java.io.IOException;
import java.util.Set;
import org.filterchain.text.Block;
import org.filterchain.text.CharClass;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.filterchain.text.StreamContext;

/** Lexes just enough Java to tell comments from code, strings, text blocks and characters. */
final class CommentStripper implements Rewriter {
  /** What a step returns when it depends on text still to come. */
  private static final int WAIT = -1;

  private static final CharClass NOTABLE = CharClass.of("/\"'\\");
  private static final Block LINE_START = Block.of("//");
  private static final Block BLOCK_START = Block.of("/*");
  private static final Block BLOCK_END = Block.of("*/");
  private static final Block QUOTE = Block.of("\"");
  private static final Block TRIPLE_QUOTE = Block.of("\"\"\"");
  private static final Block QUOTE_CHARACTER = Block.of("'\"'");
  private static final Block ESCAPED_QUOTE = Block.of("\\\"");
  private static final Block ESCAPED_BACKSLASH = Block.of("\\\\");

  /**
   * A longer one comes before its prefix. Nothing but a double quote in it makes a character
   * literal matter.
   */
  private static final Block[] OPENINGS = {
    LINE_START, BLOCK_START, TRIPLE_QUOTE, QUOTE, QUOTE_CHARACTER, ESCAPED_QUOTE, ESCAPED_BACKSLASH
  };

  /** Pairs of characters that mean something else when nothing stands between them. */
  private static final Set<String> FUSING =
      Set.of(
          "++", "--", "&&", "||", "<<", ">>", "==", "!=", "<=", ">=", "+=", "-=", "*=", "/=", "%=",
          "&=", "|=", "^=", "->", "::", "//", "/*", "..", "\"\"");

  private enum State {
    CODE,
    STRING,
    TEXT_BLOCK,
    LINE_COMMENT,
    BLOCK_COMMENT
  }

  private final StreamContext context;
  private State state = State.CODE;
  private byte previous = ' ';
  private boolean afterComment;
  private long line = 1;
  private long commentLine;

  /** Where the open block comment starts in this text; negative if it started earlier. */
  private int commentStart;

  CommentStripper(StreamContext context) {
    this.context = context;
  }

  @Override
  public int rewrite(Block text, boolean last, Output out) throws IOException {
    commentStart = -1;
    int at = 0;
    while (at < text.length()) {
      boolean wasComment = isInComment();
      int next =
          switch (state) {
            case CODE -> code(text, at, last);
            case STRING -> literal(QUOTE, text, at, last);
            case TEXT_BLOCK -> literal(TRIPLE_QUOTE, text, at, last);
            case LINE_COMMENT -> lineComment(text, at);
            case BLOCK_COMMENT -> blockComment(text, at, last);
          };
      if (next == WAIT) {
        break;
      }
      if (!wasComment && !isInComment()) {
        keep(text, at, next, out);
      }
      at = next;
    }
    if (state == State.BLOCK_COMMENT && commentStart >= 0) {
      commentLine = line + text.slice(0, commentStart).count('\n');
    }
    if (state == State.BLOCK_COMMENT && last) {
      throw context.failure(commentLine, "this comment is never closed: end it with */");
    }
    line += text.slice(0, at).count('\n');
    return at;
  }

  private boolean isInComment() {
    return state == State.LINE_COMMENT || state == State.BLOCK_COMMENT;
  }

  // Each step returns the end of the piece that it has read, and sets the state after it.

  private int code(Block text, int at, boolean last) {
    int notable = NOTABLE.indexIn(text, at);
    if (notable != at) {
      return notable < 0 ? text.length() : notable;
    }
    for (Block opening : OPENINGS) {
      if (opening.byteAt(0) != text.byteAt(at)) {
        continue;
      }
      if (text.startsWith(opening, at)) {
        return open(opening, at);
      }
      if (!last && mayBecome(opening, text, at)) {
        return WAIT;
      }
    }
    return at + 1;
  }

  private int open(Block opening, int at) {
    int end = at + opening.length();
    if (opening.byteAt(0) == '/') {
      state = opening.byteAt(1) == '/' ? State.LINE_COMMENT : State.BLOCK_COMMENT;
      commentStart = at;
      afterComment = true;
      return end;
    }
    if (opening.byteAt(0) == '"') {
      state = opening.length() == 1 ? State.STRING : State.TEXT_BLOCK;
    }
    return end;
  }

  private int literal(Block closing, Block text, int at, boolean last) {
    int notable = text.indexOfEither('"', '\\', at);
    if (notable != at) {
      return notable < 0 ? text.length() : notable;
    }
    if (text.startsWith(closing, at)) {
      state = State.CODE;
      return at + closing.length();
    }
    boolean escape = text.byteAt(at) == '\\';
    if (!last && (escape ? at + 1 == text.length() : mayBecome(closing, text, at))) {
      return WAIT;
    }
    return Math.min(text.length(), at + (escape ? 2 : 1));
  }

  private int lineComment(Block text, int at) {
    int end = text.indexOfEither('\r', '\n', at);
    if (end < 0) {
      return text.length();
    }
    state = State.CODE;
    return end;
  }

  private int blockComment(Block text, int at, boolean last) {
    int end = text.indexOf(BLOCK_END, at);
    if (end >= 0) {
      state = State.CODE;
      return end + BLOCK_END.length();
    }
    int decided =
        !last && text.byteAt(text.length() - 1) == '*' ? text.length() - 1 : text.length();
    return decided > at ? decided : WAIT;
  }

  private static boolean mayBecome(Block wanted, Block text, int at) {
    return text.length() - at < wanted.length() && wanted.startsWith(text.slice(at), 0);
  }

  private void keep(Block text, int from, int to, Output out) throws IOException {
    if (afterComment && fuses(previous, text.byteAt(from))) {
      out.write(' ');
    }
    afterComment = false;
    previous = text.byteAt(to - 1);
    out.write(text, from, to);
  }

  private static boolean fuses(byte left, byte right) {
    if (left == '.' ? isDigit(right) : right == '.' && isDigit(left)) {
      return true;
    }
    return (left > ' ' && right > ' ' && FUSING.contains("" + (char) left + (char) right))
        || (isWordPart(left) && isWordPart(right));
  }

  private static boolean isDigit(byte value) {
    return value >= '0' && value <= '9';
  }

  /** Outside literals, a backslash starts a Unicode escape, which is most likely a letter. */
  private static boolean isWordPart(byte value) {
    return value < 0
        || value == '_'
        || value == '$'
        || value == '\\'
        || Character.isLetterOrDigit(value);
  }
}
