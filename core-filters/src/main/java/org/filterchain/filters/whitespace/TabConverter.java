package org.filterchain.filters.whitespace;

import java.io.IOException;
import org.filterchain.text.Block;
import org.filterchain.text.Lines;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.jspecify.annotations.Nullable;

/** Converts between tabs and spaces. As in Ant, a column is one UTF-16 unit. */
final class TabConverter implements Rewriter {
  private static final Block TWO_SPACES = Block.of("  ");

  private final boolean addsTabs;
  private final int tabWidth;
  private final @Nullable JavaLiteralLexer literalLexer;

  /** The number of columns since the last tab stop, not counting the pending spaces. */
  private int column;

  /** The spaces that have been read but not written, because they may yet become tabs. */
  private long pendingSpaces;

  // The offsets that the latest searches in the current block found, cached to avoid repeats.
  private int nextTab;
  private int nextDoubleSpace;

  TabConverter(boolean addsTabs, int tabWidth, boolean javaFiles) {
    this.addsTabs = addsTabs;
    this.tabWidth = tabWidth;
    this.literalLexer = javaFiles ? new JavaLiteralLexer() : null;
  }

  @Override
  public int rewrite(Block text, boolean last, Output out) throws IOException {
    int copyFrom = 0;
    nextTab = -1;
    nextDoubleSpace = addsTabs ? -1 : text.length();
    for (int at = skipUnchangedText(text, 0);
        at < text.length();
        at = skipUnchangedText(text, at + 1)) {
      byte next = text.byteAt(at);
      boolean editable = literalLexer == null || !literalLexer.isInLiteralAfter(next);
      if (editable && (next == '\t' || (addsTabs && next == ' ' && !isLoneSpace(text, at)))) {
        out.write(text, copyFrom, at);
        copyFrom = at + 1;
        convertWhitespace(next, out);
        if (out.isFull() && copyFrom < text.length()) {
          return copyFrom;
        }
      } else {
        if (pendingSpaces > 0) {
          flushSpaces(out);
        }
        advanceColumn(next);
      }
    }
    out.write(text, copyFrom, text.length());
    if (last) {
      flushSpaces(out);
    }
    return text.length();
  }

  /**
   * Returns the next offset at which the text could change: the byte before a tab (it may be a
   * space), two spaces, or the last byte. The column is updated on the way. Nothing is skipped in
   * Java source, because its lexer must see every byte.
   */
  private int skipUnchangedText(Block text, int from) {
    if (literalLexer != null || pendingSpaces > 0 || from >= text.length()) {
      return from;
    }
    if (nextTab < from) {
      nextTab = orEnd(text.indexOf('\t', from), text);
    }
    if (nextDoubleSpace < from) {
      nextDoubleSpace = orEnd(text.indexOf(TWO_SPACES, from), text);
    }
    int to = Math.max(from, Math.min(nextTab - 1, nextDoubleSpace));
    int start = from + Lines.startOfAnyLine(text.slice(from), to - from);
    if (start > from) {
      column = 0;
    }
    for (int at = start; at < to; at++) {
      advanceColumn(text.byteAt(at));
    }
    return to;
  }

  private static int orEnd(int found, Block text) {
    return found < 0 ? text.length() : found;
  }

  /** A single space between words never changes, so it is copied along with them. */
  private boolean isLoneSpace(Block text, int at) {
    return pendingSpaces == 0 && at + 1 < text.length() && text.byteAt(at + 1) > ' ';
  }

  private void advanceColumn(byte next) {
    if (next == '\t' || next == '\n' || next == '\r') {
      column = 0;
    } else if ((next & 0xC0) != 0x80) {
      // Continuation bytes take no column. A four-byte sequence is a surrogate pair, and takes two.
      column += (next & 0xF8) == 0xF0 ? 2 : 1;
      if (column >= tabWidth) {
        column -= tabWidth;
      }
    }
  }

  private void convertWhitespace(byte next, Output out) throws IOException {
    if (!addsTabs) {
      out.repeat(' ', tabWidth - column);
      column = 0;
    } else if (next == ' ') {
      pendingSpaces++;
    } else {
      // As in Ant, if the spaces before a tab start one column before a tab stop, they are dropped.
      writeTabs(column == tabWidth - 1 ? 1 : (column + pendingSpaces) / tabWidth + 1, out);
      pendingSpaces = 0;
      column = 0;
    }
  }

  private void flushSpaces(Output out) throws IOException {
    if (pendingSpaces > 0 && column == tabWidth - 1) {
      // A single space that reaches a tab stop stays a space, as a tab would save nothing.
      out.write(' ');
      pendingSpaces--;
      column = 0;
    }
    long end = column + pendingSpaces;
    writeTabs(end / tabWidth, out);
    out.repeat(' ', (int) (end < tabWidth ? pendingSpaces : end % tabWidth));
    column = (int) (end % tabWidth);
    pendingSpaces = 0;
  }

  private static void writeTabs(long count, Output out) throws IOException {
    out.repeat('\t', (int) Math.min(count, Integer.MAX_VALUE));
  }
}
