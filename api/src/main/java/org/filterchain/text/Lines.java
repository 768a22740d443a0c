package org.filterchain.text;

import java.io.IOException;

/**
 * Helpers for filters that work line by line. As in Ant, there are two definitions of a line. Most
 * filters end a line only at LF, as {@link #each} does. {@code headfilter}, {@code tailfilter} and
 * the line tokenizer also end it at a lone CR, as {@link #endOfAnyLine} does.
 *
 * @since 0.1.0
 */
public final class Lines {
  private Lines() {}

  /** Processes one line at a time. */
  @FunctionalInterface
  public interface Handler {
    /**
     * Writes the result for one line to {@code out}. The line is never empty, and includes its LF,
     * unless it is the last line and has none.
     */
    void accept(Block line, Output out) throws IOException;
  }

  /** Returns a rewriter that calls a handler for each line. Lines end at LF. */
  public static Rewriter each(Handler handler) {
    return containing(Block.EMPTY, handler);
  }

  /**
   * Returns a rewriter that calls a handler for each line that contains a string, and
   * <em>drops</em> the other lines. The handler may also get a few lines without the string, so it
   * must check them itself. Lines end at LF.
   *
   * <p>This is faster than {@link #each}: it searches the whole block and then finds the line
   * around each match, so it does no work per line for the lines that it drops.
   */
  public static Rewriter containing(Block wanted, Handler handler) {
    return (text, last, out) -> {
      int at = 0;
      while (at < text.length() && !out.isFull()) {
        if (!wanted.isEmpty()) {
          int hit = text.indexOf(wanted, at);
          at = Math.max(at, text.lastIndexOf('\n', hit < 0 ? text.length() : hit) + 1);
        }
        int lineFeed = text.indexOf('\n', at);
        if (lineFeed < 0 && (!last || at == text.length())) {
          break;
        }
        int end = lineFeed < 0 ? text.length() : lineFeed + 1;
        out.handling(at);
        handler.accept(text.slice(at, end), out);
        at = end;
      }
      return at;
    };
  }

  /** Returns the length of a line without the LF or CRLF that ends it. */
  public static int contentLength(Block line) {
    int length = line.length();
    if (length == 0 || line.byteAt(length - 1) != '\n') {
      return length;
    }
    return length > 1 && line.byteAt(length - 2) == '\r' ? length - 2 : length - 1;
  }

  /**
   * Finds the end of a line that is terminated by CR, LF or CRLF.
   *
   * @param last whether this is the end of the input, so that the last line needs no terminator
   * @return the index after the terminator, or -1 if no complete line starts at {@code from}
   */
  public static int endOfAnyLine(Block text, int from, boolean last) {
    int at = text.indexOfEither('\r', '\n', from);
    if (at < 0) {
      return last && from < text.length() ? text.length() : -1;
    }
    if (text.byteAt(at) == '\n') {
      return at + 1;
    }
    if (at + 1 == text.length()) {
      return last ? at + 1 : -1;
    }
    return text.byteAt(at + 1) == '\n' ? at + 2 : at + 1;
  }

  /**
   * Returns the index after the last CR or LF that precedes {@code before}, or 0 if there is none.
   *
   * @since 0.2.0
   */
  public static int startOfAnyLine(Block text, int before) {
    int start = before;
    while (start > 0 && text.byteAt(start - 1) != '\n' && text.byteAt(start - 1) != '\r') {
      start--;
    }
    return start;
  }

  /**
   * Returns the index after the last line that is certainly complete. A CR at the very end of the
   * text does not count, because the next block may start with its LF.
   *
   * @since 0.2.0
   */
  public static int endOfWholeLines(Block text) {
    int length = text.length();
    return startOfAnyLine(
        text, length > 0 && text.byteAt(length - 1) == '\r' ? length - 1 : length);
  }
}
