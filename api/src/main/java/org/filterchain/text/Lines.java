package org.filterchain.text;

import java.io.IOException;

/**
 * Lines, in both of Ant's senses. Most filters end a line at LF alone; {@code headfilter}, {@code
 * tailfilter} and the line tokenizer also end it at a lone CR.
 */
public final class Lines {
  private Lines() {}

  /** Writes what becomes of one line. */
  @FunctionalInterface
  public interface Handler {
    /** Handles a line, which is never empty, and ends with its LF unless the input lacks it. */
    void accept(Block line, Output out) throws IOException;
  }

  /** Returns a rewriter that hands each LF-ended line to a handler. */
  public static Rewriter each(Handler handler) {
    return containing(Block.EMPTY, handler);
  }

  /**
   * Returns a rewriter that hands a handler each LF-ended line that contains a string, and perhaps
   * a few more, and drops the others. It searches the whole block, and then finds the line around
   * the hit, so lines without one cost nothing each.
   */
  public static Rewriter containing(Block wanted, Handler handler) {
    return (text, last, out) -> {
      int at = 0;
      while (at < text.length() && !out.isFull()) {
        if (!wanted.isEmpty()) {
          int hit = text.indexOf(wanted, at);
          at = Math.max(at, text.lastIndexOf('\n', hit < 0 ? text.length() : hit) + 1);
        }
        int feed = text.indexOf('\n', at);
        if (feed < 0 && (!last || at == text.length())) {
          break;
        }
        int end = feed < 0 ? text.length() : feed + 1;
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
   * Finds the end of a line that CR, LF or CRLF ends.
   *
   * @param last whether no text follows, so that the end of the text ends a line too
   * @return the index after the line's ending, or -1 if no whole line starts at {@code from}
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

  /** Returns the index after the last CR or LF that stands before an index, or else 0. */
  public static int startOfAnyLine(Block text, int before) {
    int start = before;
    while (start > 0 && text.byteAt(start - 1) != '\n' && text.byteAt(start - 1) != '\r') {
      start--;
    }
    return start;
  }

  /** Returns the end of the last line that is whole whatever follows. A CR may yet get its LF. */
  public static int endOfWholeLines(Block text) {
    int length = text.length();
    return startOfAnyLine(
        text, length > 0 && text.byteAt(length - 1) == '\r' ? length - 1 : length);
  }
}
