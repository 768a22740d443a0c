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

/** Cuts an input into chosen and other parts, one block of whole lines at a time. */
final class Parts {
  /** Neighbours in one block are never of one kind. */
  record Part(Block text, boolean chosen, long firstLine) {}

  private record Cut(int start, boolean chosen, long line) {}

  private final Choice.Chooser chooser;
  private final boolean negate;
  private final LineNumbers numbers;
  private final Source wholeLines;
  private final Deque<Cut> cuts = new ArrayDeque<>();
  private Block block = Block.EMPTY;

  /** The end of the last range that the chooser gave for this block. */
  private int covered;

  Parts(Source in, Choice.Chooser chooser, boolean negate, StreamContext context) {
    this.chooser = chooser;
    this.negate = negate;
    this.numbers = context.lineNumbers();
    this.wholeLines = ((Rewriter) this::cut).open(in, context);
  }

  /** Reads the next block if this one has no parts left. Returns whether there is a part. */
  boolean fill() throws IOException {
    if (cuts.isEmpty()) {
      block = requireNonNullElse(wholeLines.read(), Block.EMPTY);
    }
    return !cuts.isEmpty();
  }

  boolean hasAtHand() {
    return !cuts.isEmpty();
  }

  boolean nextIsChosen() {
    return cuts.getFirst().chosen();
  }

  /** Takes a part that is at hand. It is valid until another block is read. */
  Part next() {
    Cut cut = cuts.removeFirst();
    return new Part(
        block.slice(cut.start(), cuts.isEmpty() ? block.length() : cuts.getFirst().start()),
        cut.chosen(),
        cut.line());
  }

  private int cut(Block text, boolean last, Output out) throws IOException {
    Block lines = last ? text : text.slice(0, text.lastIndexOf('\n', text.length()) + 1);
    if (!lines.isEmpty()) {
      covered = 0;
      chooser.choose(lines, this::addRange);
      addGapBefore(lines.length());
      out.write(lines);
    }
    if (last) {
      chooser.finish();
    }
    return lines.length();
  }

  private void addRange(int from, int to) {
    addGapBefore(from);
    // A block without lines is still a stream, so that the nested filters can fill it.
    if (from < to || !negate) {
      add(from, !negate);
    }
    covered = to;
  }

  private void addGapBefore(int end) {
    if (covered < end) {
      add(covered, negate);
    }
  }

  private void add(int start, boolean chosen) {
    if (cuts.isEmpty() || cuts.getLast().chosen() != chosen) {
      cuts.add(new Cut(start, chosen, numbers.at(start)));
    }
  }
}
