package org.filterchain.filters.lines;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Lines;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.filterchain.text.StreamContext;

/** {@code sortfilter}: sorts lines. As in Ant, a line is compared together with its ending. */
public final class SortFilter implements FilterProvider {
  /** The bytes per line that sorting counts against the buffer limit, besides the text itself. */
  private static final int LINE_OVERHEAD = 16;

  private static final Parameter<Boolean> REVERSE =
      Parameter.flag("reverse", "Sorts in descending order. It is ignored with a comparator.");
  private static final Parameter<String> COMPARATOR =
      Parameter.text(
          "comparator",
          "The class of a Comparator of strings. Alternatively, nest an element that typedef has"
              + " defined as one.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "sortfilter", "Sorts lines by their UTF-16 code units, or with a comparator.")
        .with(REVERSE, COMPARATOR)
        .withFeature(Declaration.Feature.CLASS_PATH)
        .withFeature(Declaration.Feature.DEFINED_OBJECTS)
        .withFeature(Declaration.Feature.HOLDS_INPUT)
        .withAlias("org.apache.tools.ant.filters.SortFilter")
        .withExample("sortfilter", "b\nc\na", "a\nb\nc");
  }

  @Override
  public Filter filter(Settings settings) {
    Optional<Comparator<String>> custom = comparator(settings);
    boolean reverse = custom.isEmpty() && settings.get(REVERSE);
    return (in, context) -> new Sorter(custom, reverse, context).open(in, context);
  }

  @SuppressWarnings("unchecked") // A comparator of another type fails when it is first called.
  private static Optional<Comparator<String>> comparator(Settings settings) {
    List<Object> comparators = new ArrayList<>(settings.definedObjects(Comparator.class));
    settings.find(COMPARATOR).ifPresent(name -> comparators.add(instantiate(name, settings)));
    if (comparators.size() > 1) {
      throw settings.error("it takes one comparator: remove the others");
    }
    if (comparators.isEmpty()) {
      return Optional.empty();
    }
    // All streams share the one instance, which need not be thread-safe.
    Comparator<String> custom = (Comparator<String>) comparators.get(0);
    Object lock = new Object();
    return Optional.of(
        (one, other) -> {
          synchronized (lock) {
            return custom.compare(one, other);
          }
        });
  }

  private static Object instantiate(String name, Settings settings) {
    try {
      return settings
          .classLoader()
          .loadClass(name)
          .asSubclass(Comparator.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw settings.error(
          COMPARATOR,
          "no public Comparator of that name has a public constructor without parameters: check the"
              + " classpath");
    }
  }

  /** Consumes nothing until the input ends, and then writes the sorted lines a block at a time. */
  private static final class Sorter implements Rewriter {
    private final Optional<Comparator<String>> custom;
    private final boolean reverse;
    private final StreamContext context;
    private int[] sortedStarts = {};
    private int linesWritten;

    Sorter(Optional<Comparator<String>> custom, boolean reverse, StreamContext context) {
      this.custom = custom;
      this.reverse = reverse;
      this.context = context;
    }

    @Override
    public int rewrite(Block text, boolean last, Output out) throws IOException {
      if (!last || text.isEmpty()) {
        return 0;
      }
      if (sortedStarts.length == 0) {
        sortedStarts = sortLineStarts(text);
      }
      int[] starts = sortedStarts;
      // If the input's last line has no ending, it would merge with the line sorted after it. So it
      // takes the ending of the line that is written last.
      Block finalLine = line(text, starts[reverse ? 0 : starts.length - 1]);
      Block borrowedEnding =
          text.byteAt(text.length() - 1) == '\n'
              ? Block.EMPTY
              : finalLine.slice(Lines.contentLength(finalLine));
      for (; linesWritten < starts.length - 1; linesWritten++) {
        if (out.isFull()) {
          return 0;
        }
        Block line = line(text, starts[reverse ? starts.length - 1 - linesWritten : linesWritten]);
        out.write(line);
        if (line.byteAt(line.length() - 1) != '\n') {
          out.write(borrowedEnding);
        }
      }
      out.write(finalLine, 0, finalLine.length() - borrowedEnding.length());
      return text.length();
    }

    private static Block line(Block text, int start) {
      int lineFeed = text.indexOf('\n', start);
      return text.slice(start, lineFeed < 0 ? text.length() : lineFeed + 1);
    }

    /** Returns the start offsets of the lines, in sorted order. */
    private int[] sortLineStarts(Block text) throws FilterException {
      int terminatedLines = text.count('\n');
      context.checkHeld((long) terminatedLines * LINE_OVERHEAD);
      if (custom.isPresent() || !text.isUtf8()) {
        return sortAsStrings(text, custom.orElseGet(Comparator::naturalOrder));
      }
      int[] starts = LineRadixSort.sortLineStarts(text, terminatedLines);
      int unterminatedStart = text.lastIndexOf('\n', text.length()) + 1;
      if (unterminatedStart == text.length()) {
        return starts;
      }
      // The radix sort takes only lines that end with LF, so a binary search places the last one.
      String unterminated = text.slice(unterminatedStart).toString();
      int low = 0;
      for (int high = terminatedLines; low < high; ) {
        int middle = (low + high) >>> 1;
        if (line(text, starts[middle]).toString().compareTo(unterminated) < 0) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      int[] all = Arrays.copyOf(starts, terminatedLines + 1);
      System.arraycopy(starts, low, all, low + 1, terminatedLines - low);
      all[low] = unterminatedStart;
      return all;
    }

    private static int[] sortAsStrings(Block text, Comparator<String> comparator) {
      List<Map.Entry<String, Integer>> lines = new ArrayList<>();
      for (int at = 0; at < text.length(); at += line(text, at).length()) {
        lines.add(Map.entry(line(text, at).toString(), at));
      }
      lines.sort(Map.Entry.comparingByKey(comparator));
      return lines.stream().mapToInt(Map.Entry::getValue).toArray();
    }
  }
}
