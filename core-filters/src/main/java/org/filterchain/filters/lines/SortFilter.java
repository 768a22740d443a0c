package org.filterchain.filters.lines;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
  /** What a string and its place in a list take beyond the characters. */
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
    Comparator<String> order = order(settings);
    return (in, context) -> new Sorter(order, context).open(in, context);
  }

  @SuppressWarnings("unchecked") // Erased. A comparator of other types fails on its first lines.
  private static Comparator<String> order(Settings settings) {
    List<Object> comparators = new ArrayList<>(settings.definedObjects(Comparator.class));
    settings.find(COMPARATOR).ifPresent(name -> comparators.add(instantiate(name, settings)));
    if (comparators.size() > 1) {
      throw settings.error("it takes one comparator: remove the others");
    }
    if (comparators.isEmpty()) {
      return settings.get(REVERSE) ? Comparator.reverseOrder() : Comparator.naturalOrder();
    }
    // All streams share the one instance, which need not be thread-safe.
    Comparator<String> custom = (Comparator<String>) comparators.get(0);
    Object turn = new Object();
    return (one, other) -> {
      synchronized (turn) {
        return custom.compare(one, other);
      }
    };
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

  private static final class Sorter implements Rewriter {
    private final Comparator<String> order;
    private final StreamContext context;
    private final List<String> lines = new ArrayList<>();
    private final Rewriter collector = Lines.each((line, out) -> add(line));
    private long held;

    Sorter(Comparator<String> order, StreamContext context) {
      this.order = order;
      this.context = context;
    }

    private void add(Block line) throws FilterException {
      held += line.length();
      context.checkHeld(Math.max(held, (long) lines.size() * LINE_OVERHEAD));
      lines.add(line.toString());
    }

    @Override
    public int rewrite(Block text, boolean last, Output out) throws IOException {
      int used = collector.rewrite(text, last, out);
      if (last && !lines.isEmpty()) {
        lines.sort(order);
        // A line without an ending would merge with the next, so it takes that of the last line.
        Block end = Block.of(lines.remove(lines.size() - 1));
        Block spare = end.slice(Lines.contentLength(end));
        for (String line : lines) {
          out.write(Block.of(line));
          if (!line.endsWith("\n")) {
            out.write(spare);
            end = end.slice(0, end.length() - spare.length());
          }
        }
        out.write(end);
      }
      return used;
    }
  }
}
