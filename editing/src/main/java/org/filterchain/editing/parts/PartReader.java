package org.filterchain.editing.parts;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.filterchain.text.Block;
import org.filterchain.text.Excerpt;
import org.filterchain.text.FilterException;
import org.filterchain.text.LineNumbers;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;

/** Splits the input into selected and unselected parts, one block of whole lines at a time. */
final class PartReader implements LineSelection.RangeConsumer {
  private static final Block LF = Block.of("\n");
  private static final Block CRLF = Block.of("\r\n");

  /**
   * Consecutive lines that are all selected, or all unselected. A selected part that is not the
   * last of its block is a whole run, or the end of one.
   *
   * @param lineEnding that of its first line, or else of the nearest line that has one
   */
  record Part(Block text, boolean selected, long firstLine, Block lineEnding) {}

  private record PartStart(int offset, boolean selected, boolean breaksRun, long line) {}

  private final LineSelection.Selector selector;
  private final boolean negate;
  private final LineNumbers lineNumbers;
  private final Source wholeLines;
  private final Deque<PartStart> starts = new ArrayDeque<>();
  private Block block = Block.EMPTY;

  /** The end of the last range that the selector reported for this block. */
  private int lastRangeEnd;

  private boolean nextBreaksRun;

  /** The ending of the last complete line that has been read. */
  private Block lastLineEnding;

  PartReader(Source in, LineSelection.Selector selector, boolean negate, StreamContext context) {
    this.selector = selector;
    this.negate = negate;
    this.lineNumbers = context.lineNumbers();
    this.lastLineEnding = context.excerpt().map(Excerpt::lineEnding).orElse(LF);
    this.wholeLines = ((Rewriter) this::split).open(in, context);
  }

  /** Reads the next block if this one has no parts left. Returns whether there is a part. */
  boolean fill() throws IOException {
    if (starts.isEmpty()) {
      block = requireNonNullElse(wholeLines.read(), Block.EMPTY);
      lastLineEnding = lineEndingAt(block.lastIndexOf('\n', block.length()));
    }
    return !starts.isEmpty();
  }

  boolean hasBufferedPart() {
    return !starts.isEmpty();
  }

  boolean nextContinuesRun() {
    return starts.getFirst().selected() && !starts.getFirst().breaksRun();
  }

  boolean wouldSelect(Block line, Excerpt.Position position) throws FilterException {
    return selector.wouldSelect(line, position, negate);
  }

  /** Removes and returns the next buffered part. It is valid until another block is read. */
  Part next() {
    PartStart part = starts.removeFirst();
    return new Part(
        block.slice(part.offset(), starts.isEmpty() ? block.length() : starts.getFirst().offset()),
        part.selected(),
        part.line(),
        lineEndingAt(block.indexOf('\n', part.offset())));
  }

  private Block lineEndingAt(int lineFeed) {
    if (lineFeed < 0) {
      return lastLineEnding;
    }
    return lineFeed > 0 && block.byteAt(lineFeed - 1) == '\r' ? CRLF : LF;
  }

  private int split(Block text, boolean last, Output out) throws IOException {
    Block lines = last ? text : text.slice(0, text.lastIndexOf('\n', text.length()) + 1);
    lastRangeEnd = 0;
    if (!lines.isEmpty()) {
      selector.select(lines, this);
      addGapBefore(lines.length());
      out.write(lines);
    }
    if (last && selector.finish()) {
      add(lines.length(), lines.length());
    }
    return lines.length();
  }

  @Override
  public void breakRun() {
    nextBreaksRun = true;
  }

  @Override
  public void add(int from, int to) {
    addGapBefore(from);
    // An empty range is still a selected part, so that the nested filters can insert text there.
    if (from < to || !negate) {
      startPart(from, !negate, nextBreaksRun);
    }
    nextBreaksRun = false;
    lastRangeEnd = to;
  }

  private void addGapBefore(int end) {
    if (lastRangeEnd < end) {
      startPart(lastRangeEnd, negate, /* breaksRun= */ false);
      lastRangeEnd = end;
    }
  }

  private void startPart(int start, boolean selected, boolean breaksRun) {
    if (breaksRun || starts.isEmpty() || starts.getLast().selected() != selected) {
      starts.add(new PartStart(start, selected, breaksRun, lineNumbers.at(start)));
    }
  }
}
