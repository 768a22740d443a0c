package org.filterchain.filters.lines;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.Lines;

/** {@code striplinecomments}: drops the lines that start with any of the given strings. */
public final class StripLineComments implements FilterProvider {
  private static final Parameter<String> VALUE =
      Parameter.text("value", "The string.").required().positional().orNestedText();

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "striplinecomments", "Drops the lines that start with any of the given strings.")
        .withNested(Declaration.of("comment", "A string that starts a comment.").with(VALUE))
        .withAlias("org.apache.tools.ant.filters.StripLineComments")
        .withExample("striplinecomments '#' //", "# a\nb # c\n// d\n", "b # c\n");
  }

  @Override
  public Filter filter(Settings settings) {
    Block[] starts =
        settings.nested().stream().map(child -> Block.of(child.get(VALUE))).toArray(Block[]::new);
    return Filter.withIndependentLines(
        Filter.of(
            Lines.each(
                (line, out) -> {
                  for (Block start : starts) {
                    if (line.startsWith(start, 0)) {
                      return;
                    }
                  }
                  out.write(line);
                })));
  }
}
