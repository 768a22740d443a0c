package org.filterchain.filters.lines;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.Lines;

/** {@code suffixlines}: puts text at the end of each line. */
public final class SuffixLines implements FilterProvider {
  private static final Parameter<String> SUFFIX =
      Parameter.text("suffix", "The text.").orElse("").positional().verbatim();

  @Override
  public Declaration declaration() {
    return Declaration.of("suffixlines", "Puts text at the end of each line, before its ending.")
        .with(SUFFIX)
        .withAlias("org.apache.tools.ant.filters.SuffixLines")
        .withExample("suffixlines ';'", "a\r\nb", "a;\r\nb;");
  }

  @Override
  public Filter filter(Settings settings) {
    Block suffix = Block.of(settings.get(SUFFIX));
    return Filter.withIndependentLines(
        Filter.of(
            Lines.each(
                (line, out) -> {
                  int end = Lines.contentLength(line);
                  out.write(line, 0, end);
                  out.write(suffix);
                  out.write(line, end, line.length());
                })));
  }
}
