package org.filterchain.filters.lines;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.Lines;

/** {@code prefixlines}: puts text before each line. */
public final class PrefixLines implements FilterProvider {
  private static final Parameter<String> PREFIX =
      Parameter.text("prefix", "The text.").orElse("").positional().verbatim();

  @Override
  public Declaration declaration() {
    return Declaration.of("prefixlines", "Puts text before each line.")
        .with(PREFIX)
        .withAlias("org.apache.tools.ant.filters.PrefixLines")
        .withExample("prefixlines '> '", "a\nb", "> a\n> b");
  }

  @Override
  public Filter filter(Settings settings) {
    Block prefix = Block.of(settings.get(PREFIX));
    return Filter.withIndependentLines(
        Filter.of(
            Lines.each(
                (line, out) -> {
                  out.write(prefix);
                  out.write(line);
                })));
  }
}
