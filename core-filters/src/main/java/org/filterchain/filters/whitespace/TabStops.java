package org.filterchain.filters.whitespace;

import java.io.IOException;
import org.filterchain.text.Block;
import org.filterchain.text.Lines;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.jspecify.annotations.Nullable;

/** Converts between tabs and spaces. As in Ant, a column is one UTF-16 unit. */
final class TabStops implements Rewriter {
  private static final Block TWO_SPACES = Block.of("  ");

  private final boolean addsTabs;
  private final int width;
  private final @Nullable JavaLiterals literals;

  /** The distance from the last tab stop. While spaces are pending, that of the first. */
  private int column;

  private long pendingSpaces;

  // Where the latest searches of the text at hand have ended.
  private int nextTab;
  private int nextSpaces;

  TabStops(boolean addsTabs, int width, boolean javaFiles) {
    this.addsTabs = addsTabs;
    this.width = width;
    this.literals = javaFiles ? new JavaLiterals() : null;
  }

  @Override
  public int rewrite(Block text, boolean last, Output out) throws IOException {
    int kept = 0;
    nextTab = -1;
    nextSpaces = addsTabs ? -1 : text.length();
    for (int at = skipPlain(text, 0); at < text.length(); at = skipPlain(text, at + 1)) {
      byte next = text.byteAt(at);
      boolean editable = literals == null || !literals.isInsideAfter(next);
      if (editable && (next == '\t' || (addsTabs && next == ' ' && !isLoneSpace(text, at)))) {
        out.write(text, kept, at);
        kept = at + 1;
        whitespace(next, out);
        if (out.isFull() && kept < text.length()) {
          return kept;
        }
      } else {
        if (pendingSpaces > 0) {
          flushSpaces(out);
        }
        advance(next);
      }
    }
    out.write(text, kept, text.length());
    if (last) {
      flushSpaces(out);
    }
    return text.length();
  }

  /**
   * Passes over text that cannot change: all up to a tab, the space before one, two spaces or the
   * last byte. Literals have to be followed byte by byte, so nothing is skipped for Java.
   */
  private int skipPlain(Block text, int from) {
    if (literals != null || pendingSpaces > 0 || from >= text.length()) {
      return from;
    }
    if (nextTab < from) {
      nextTab = orEnd(text.indexOf('\t', from), text);
    }
    if (nextSpaces < from) {
      nextSpaces = orEnd(text.indexOf(TWO_SPACES, from), text);
    }
    int to = Math.max(from, Math.min(nextTab - 1, nextSpaces));
    int start = from + Lines.startOfAnyLine(text.slice(from), to - from);
    column = start > from ? 0 : column;
    for (int at = start; at < to; at++) {
      advance(text.byteAt(at));
    }
    return to;
  }

  private static int orEnd(int found, Block text) {
    return found < 0 ? text.length() : found;
  }

  /** The space between two words never changes, so it need not interrupt the kept text. */
  private boolean isLoneSpace(Block text, int at) {
    return pendingSpaces == 0 && at + 1 < text.length() && text.byteAt(at + 1) > ' ';
  }

  private void advance(byte next) {
    if (next == '\t' || next == '\n' || next == '\r') {
      column = 0;
    } else if ((next & 0xC0) != 0x80) {
      // Four bytes of UTF-8 are a surrogate pair.
      column += (next & 0xF8) == 0xF0 ? 2 : 1;
      column -= column >= width ? width : 0;
    }
  }

  private void whitespace(byte next, Output out) throws IOException {
    if (!addsTabs) {
      out.repeat(' ', width - column);
      column = 0;
    } else if (next == ' ') {
      pendingSpaces++;
    } else {
      // Ant lets a tab swallow all the spaces of a run that starts just before a stop.
      writeTabs(column == width - 1 ? 1 : (column + pendingSpaces) / width + 1, out);
      pendingSpaces = 0;
      column = 0;
    }
  }

  private void flushSpaces(Output out) throws IOException {
    if (pendingSpaces > 0 && column == width - 1) {
      // A tab is no gain over the one space that reaches a stop.
      out.write(' ');
      pendingSpaces--;
      column = 0;
    }
    long end = column + pendingSpaces;
    writeTabs(end / width, out);
    out.repeat(' ', (int) (end < width ? pendingSpaces : end % width));
    column = (int) (end % width);
    pendingSpaces = 0;
  }

  private static void writeTabs(long count, Output out) throws IOException {
    out.repeat('\t', (int) Math.min(count, Integer.MAX_VALUE));
  }
}
