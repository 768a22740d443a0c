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
  /** What sorting takes for each line, beyond its characters. */
  private static final int LINE_OVERHEAD = 16;

  private static final Parameter<Boolean> REVERSE =
      Parameter.flag("reverse", "Sorts downwards. A comparator outranks it.");
  private static final Parameter<String> COMPARATOR =
      Parameter.text(
          "comparator",
          "The class of a Comparator of strings. One that typedef names can be nested instead.");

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

  @SuppressWarnings("unchecked") // Erased. A comparator of other types fails on its first lines.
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
    Object turn = new Object();
    return Optional.of(
        (one, other) -> {
          synchronized (turn) {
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

  /** Leaves all text unused until the last, and then writes it out a block at a time. */
  private static final class Sorter implements Rewriter {
    private final Optional<Comparator<String>> custom;
    private final boolean reverse;
    private final StreamContext context;
    private int[] order = {};
    private int written;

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
      int[] starts = order.length > 0 ? order : sorted(text);
      order = starts;
      // A line without an ending would merge with the next, so it takes that of the last line.
      Block end = line(text, starts[reverse ? 0 : starts.length - 1]);
      Block spare =
          text.byteAt(text.length() - 1) == '\n'
              ? Block.EMPTY
              : end.slice(Lines.contentLength(end));
      for (; written < starts.length - 1; written++) {
        if (out.isFull()) {
          return 0;
        }
        Block line = line(text, starts[reverse ? starts.length - 1 - written : written]);
        out.write(line);
        out.write(line.byteAt(line.length() - 1) == '\n' ? Block.EMPTY : spare);
      }
      out.write(end, 0, end.length() - spare.length());
      return text.length();
    }

    private static Block line(Block text, int start) {
      int feed = text.indexOf('\n', start);
      return text.slice(start, feed < 0 ? text.length() : feed + 1);
    }

    /** Returns where each line starts, in their order. */
    private int[] sorted(Block text) throws FilterException {
      int ended = text.count('\n');
      context.checkHeld((long) ended * LINE_OVERHEAD);
      if (custom.isPresent() || !text.isUtf8()) {
        return asStrings(text, custom.orElseGet(Comparator::naturalOrder));
      }
      int[] starts = LineOrder.of(text, ended);
      int unended = text.lastIndexOf('\n', text.length()) + 1;
      if (unended == text.length()) {
        return starts;
      }
      String loose = text.slice(unended).toString();
      int low = 0;
      for (int high = ended; low < high; ) {
        int middle = (low + high) >>> 1;
        boolean before = line(text, starts[middle]).toString().compareTo(loose) < 0;
        low = before ? middle + 1 : low;
        high = before ? high : middle;
      }
      int[] all = Arrays.copyOf(starts, ended + 1);
      System.arraycopy(starts, low, all, low + 1, ended - low);
      all[low] = unended;
      return all;
    }

    private static int[] asStrings(Block text, Comparator<String> comparator) {
      List<Map.Entry<String, Integer>> lines = new ArrayList<>();
      for (int at = 0; at < text.length(); at += line(text, at).length()) {
        lines.add(Map.entry(line(text, at).toString(), at));
      }
      lines.sort(Map.Entry.comparingByKey(comparator));
      return lines.stream().mapToInt(Map.Entry::getValue).toArray();
    }
  }
}
