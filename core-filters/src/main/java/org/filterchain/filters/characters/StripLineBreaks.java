package org.filterchain.filters.characters;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.text.CharClass;

/** {@code striplinebreaks}: removes line breaks, or any other characters. */
public final class StripLineBreaks implements FilterProvider {
  private static final Parameter<String> LINE_BREAKS =
      Parameter.text("linebreaks", "The characters to remove. A backslash starts no escape here.")
          .orElse("\r\n")
          .positional();

  @Override
  public Declaration declaration() {
    return Declaration.of("striplinebreaks", "Removes line breaks.")
        .with(LINE_BREAKS)
        .withAlias("org.apache.tools.ant.filters.StripLineBreaks")
        .withExample("striplinebreaks", "a\r\nb\n", "ab");
  }

  @Override
  public Filter filter(Settings settings) {
    return Filter.withIndependentLines(
        Filter.of(CharClass.of(settings.get(LINE_BREAKS)).deleter()));
  }
}
