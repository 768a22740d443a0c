package org.filterchain.filters.characters;

import java.io.IOException;
import java.util.Set;
import org.filterchain.text.Block;
import org.filterchain.text.CharClass;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.filterchain.text.StreamContext;

/**
 * Removes comments from Java source. It lexes just enough to distinguish them from code, strings,
 * text blocks and character literals.
 */
final class CommentStripper implements Rewriter {
  /** Returned instead of an offset when the result depends on text that has not arrived yet. */
  private static final int NEED_MORE_INPUT = -1;

  private static final CharClass SPECIAL_CHARACTERS = CharClass.of("/\"'\\");
  private static final Block LINE_COMMENT_START = Block.of("//");
  private static final Block BLOCK_COMMENT_START = Block.of("/*");
  private static final Block BLOCK_COMMENT_END = Block.of("*/");
  private static final Block QUOTE = Block.of("\"");
  private static final Block TRIPLE_QUOTE = Block.of("\"\"\"");
  private static final Block QUOTE_CHAR_LITERAL = Block.of("'\"'");
  private static final Block ESCAPED_QUOTE = Block.of("\\\"");
  private static final Block ESCAPED_BACKSLASH = Block.of("\\\\");

  /**
   * The sequences that matter in code, each listed before any that is its prefix. A character
   * literal matters only if it contains a double quote, which must not start a string.
   */
  private static final Block[] OPENINGS = {
    LINE_COMMENT_START,
    BLOCK_COMMENT_START,
    TRIPLE_QUOTE,
    QUOTE,
    QUOTE_CHAR_LITERAL,
    ESCAPED_QUOTE,
    ESCAPED_BACKSLASH
  };

  /** Pairs of characters that would merge into one token if a comment between them were removed. */
  private static final Set<String> MERGING_PAIRS =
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
  private byte lastWrittenByte = ' ';
  private boolean afterComment;
  private long line = 1;
  private long commentLine;

  /** The offset of the open comment in the current block, or -1 if it began in an earlier one. */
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
            case CODE -> scanCode(text, at, last);
            case STRING -> scanLiteral(QUOTE, text, at, last);
            case TEXT_BLOCK -> scanLiteral(TRIPLE_QUOTE, text, at, last);
            case LINE_COMMENT -> scanLineComment(text, at);
            case BLOCK_COMMENT -> scanBlockComment(text, at, last);
          };
      if (next == NEED_MORE_INPUT) {
        break;
      }
      if (!wasComment && !isInComment()) {
        copy(text, at, next, out);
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

  // Each scan method returns the end offset of what it has read, and updates the state.

  private int scanCode(Block text, int at, boolean last) {
    int special = SPECIAL_CHARACTERS.indexIn(text, at);
    if (special != at) {
      return special < 0 ? text.length() : special;
    }
    for (Block opening : OPENINGS) {
      if (opening.byteAt(0) != text.byteAt(at)) {
        continue;
      }
      if (text.startsWith(opening, at)) {
        return enter(opening, at);
      }
      if (!last && endsWithPrefixOf(opening, text, at)) {
        return NEED_MORE_INPUT;
      }
    }
    return at + 1;
  }

  private int enter(Block opening, int at) {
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

  private int scanLiteral(Block closing, Block text, int at, boolean last) {
    int special = text.indexOfEither('"', '\\', at);
    if (special != at) {
      return special < 0 ? text.length() : special;
    }
    if (text.startsWith(closing, at)) {
      state = State.CODE;
      return at + closing.length();
    }
    boolean escape = text.byteAt(at) == '\\';
    if (!last && (escape ? at + 1 == text.length() : endsWithPrefixOf(closing, text, at))) {
      return NEED_MORE_INPUT;
    }
    return Math.min(text.length(), at + (escape ? 2 : 1));
  }

  private int scanLineComment(Block text, int at) {
    int end = text.indexOfEither('\r', '\n', at);
    if (end < 0) {
      return text.length();
    }
    state = State.CODE;
    return end;
  }

  private int scanBlockComment(Block text, int at, boolean last) {
    int end = text.indexOf(BLOCK_COMMENT_END, at);
    if (end >= 0) {
      state = State.CODE;
      return end + BLOCK_COMMENT_END.length();
    }
    // A final star may be the first half of the comment's end.
    int safeEnd =
        !last && text.byteAt(text.length() - 1) == '*' ? text.length() - 1 : text.length();
    return safeEnd > at ? safeEnd : NEED_MORE_INPUT;
  }

  private static boolean endsWithPrefixOf(Block wanted, Block text, int at) {
    return text.length() - at < wanted.length() && wanted.startsWith(text.slice(at), 0);
  }

  private void copy(Block text, int from, int to, Output out) throws IOException {
    if (afterComment && wouldMergeTokens(lastWrittenByte, text.byteAt(from))) {
      out.write(' ');
    }
    afterComment = false;
    lastWrittenByte = text.byteAt(to - 1);
    out.write(text, from, to);
  }

  private static boolean wouldMergeTokens(byte left, byte right) {
    if (left == '.' ? isDigit(right) : right == '.' && isDigit(left)) {
      return true;
    }
    return (left > ' ' && right > ' ' && MERGING_PAIRS.contains("" + (char) left + (char) right))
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
