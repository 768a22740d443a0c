package org.filterchain.editing.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.text.Block;
import org.filterchain.text.Excerpt;
import org.filterchain.text.LineNumbers;
import org.filterchain.text.StreamContext;

/** Selects lines by their numbers in the stage's input. */
record NumberedLines(List<Span> spans) implements LineSelection {
  private static final Pattern SPAN = Pattern.compile("([1-9][0-9]{0,17})?(-)?([1-9][0-9]{0,17})?");

  record Span(long first, long last) {}

  /**
   * Parses a comma-separated list of line numbers and ranges, such as {@code 1,3-7,10-}.
   *
   * @throws IllegalArgumentException if the list is malformed, or not in ascending order
   */
  static NumberedLines parse(String written) {
    List<Span> spans = new ArrayList<>();
    for (String item : written.split(",", -1)) {
      Matcher span = SPAN.matcher(item.strip());
      if (!span.matches()
          || span.group(1) == null
          || (span.group(2) == null && span.group(3) != null)) {
        throw new IllegalArgumentException(
            "lines are counted from 1, and are written as 3, 3-7 or 3-, with commas between them");
      }
      long first = Long.parseLong(span.group(1));
      long impliedLast = span.group(2) == null ? first : Long.MAX_VALUE;
      long last = span.group(3) == null ? impliedLast : Long.parseLong(span.group(3));
      if (last < first || (!spans.isEmpty() && first <= spans.get(spans.size() - 1).last())) {
        throw new IllegalArgumentException("the numbers must rise");
      }
      spans.add(new Span(first, last));
    }
    return new NumberedLines(List.copyOf(spans));
  }

  @Override
  public Selector open(StreamContext context) {
    LineNumbers lineNumbers = context.lineNumbers();
    return new Selector() {
      @Override
      public void select(Block lines, RangeConsumer selected) {
        selectSpans(lines, lineNumbers, selected);
      }

      @Override
      public boolean wouldSelect(Block line, Excerpt.Position position, boolean negated) {
        return negated
            || position != Excerpt.Position.AFTER
            || spans.get(0).last() == Long.MAX_VALUE;
      }
    };
  }

  private void selectSpans(Block lines, LineNumbers lineNumbers, RangeConsumer selected) {
    long line = lineNumbers.at(0);
    long lastLine = lineNumbers.at(lines.length() - 1);
    int at = 0;
    for (Span span : spans) {
      if (span.last() >= line && span.first() <= lastLine) {
        int start = skipLines(lines, at, span.first() - line);
        at =
            span.last() >= lastLine
                ? lines.length()
                : skipLines(lines, start, span.last() - Math.max(line, span.first()) + 1);
        selected.add(start, at);
        line = Math.min(span.last(), lastLine) + 1;
      }
    }
  }

  private static int skipLines(Block lines, int from, long count) {
    int at = from;
    for (long i = 0; i < count; i++) {
      at = LineSelection.endOfLine(lines, at);
    }
    return at;
  }
}
