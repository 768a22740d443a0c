package org.filterchain.editing.parts;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.filterchain.text.Block;
import org.filterchain.text.LineNumbers;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;

/** Splits the input into selected and unselected parts, one block of whole lines at a time. */
final class PartReader {
  /**
   * Consecutive lines that are all selected, or all unselected. Within one block the two kinds
   * alternate.
   */
  record Part(Block text, boolean selected, long firstLine) {}

  private record PartStart(int offset, boolean selected, long line) {}

  private final LineSelection.Selector selector;
  private final boolean negate;
  private final LineNumbers lineNumbers;
  private final Source wholeLines;
  private final Deque<PartStart> starts = new ArrayDeque<>();
  private Block block = Block.EMPTY;

  /** The end of the last range that the selector reported for this block. */
  private int lastRangeEnd;

  PartReader(Source in, LineSelection.Selector selector, boolean negate, StreamContext context) {
    this.selector = selector;
    this.negate = negate;
    this.lineNumbers = context.lineNumbers();
    this.wholeLines = ((Rewriter) this::split).open(in, context);
  }

  /** Reads the next block if this one has no parts left. Returns whether there is a part. */
  boolean fill() throws IOException {
    if (starts.isEmpty()) {
      block = requireNonNullElse(wholeLines.read(), Block.EMPTY);
    }
    return !starts.isEmpty();
  }

  boolean hasBufferedPart() {
    return !starts.isEmpty();
  }

  boolean nextIsSelected() {
    return starts.getFirst().selected();
  }

  /** Removes and returns the next buffered part. It is valid until another block is read. */
  Part next() {
    PartStart part = starts.removeFirst();
    return new Part(
        block.slice(part.offset(), starts.isEmpty() ? block.length() : starts.getFirst().offset()),
        part.selected(),
        part.line());
  }

  private int split(Block text, boolean last, Output out) throws IOException {
    Block lines = last ? text : text.slice(0, text.lastIndexOf('\n', text.length()) + 1);
    if (!lines.isEmpty()) {
      lastRangeEnd = 0;
      selector.select(lines, this::addRange);
      addGapBefore(lines.length());
      out.write(lines);
    }
    if (last) {
      selector.finish();
    }
    return lines.length();
  }

  private void addRange(int from, int to) {
    addGapBefore(from);
    // An empty range is still a selected part, so that the nested filters can insert text there.
    if (from < to || !negate) {
      add(from, !negate);
    }
    lastRangeEnd = to;
  }

  private void addGapBefore(int end) {
    if (lastRangeEnd < end) {
      add(lastRangeEnd, negate);
    }
  }

  private void add(int start, boolean selected) {
    if (starts.isEmpty() || starts.getLast().selected() != selected) {
      starts.add(new PartStart(start, selected, lineNumbers.at(start)));
    }
  }
}
