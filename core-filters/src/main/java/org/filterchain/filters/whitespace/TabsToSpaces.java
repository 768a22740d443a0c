package org.filterchain.filters.whitespace;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;

/** {@code tabstospaces}: replaces each tab with a fixed number of spaces. */
public final class TabsToSpaces implements FilterProvider {
  private static final Parameter<Long> TAB_LENGTH =
      Parameter.number("tablength", "The number of spaces for each tab; at least one is written.")
          .orElse("8")
          .positional();

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "tabstospaces",
            "Replaces each tab with a fixed number of spaces. For tab stops, see fixcrlf.")
        .with(TAB_LENGTH)
        .withAlias("org.apache.tools.ant.filters.TabsToSpaces")
        .withExample("tabstospaces 2", "a\tb", "a  b");
  }

  @Override
  public Filter filter(Settings settings) {
    if (settings.get(TAB_LENGTH) > Integer.MAX_VALUE) {
      throw settings.error(TAB_LENGTH, "that is too many spaces");
    }
    int spaces = (int) Math.max(1, settings.get(TAB_LENGTH));
    return Filter.withIndependentLines(
        Filter.of(
            (text, last, out) -> {
              int at = 0;
              for (int tab; (tab = text.indexOf('\t', at)) >= 0; at = tab + 1) {
                if (out.isFull()) {
                  return at;
                }
                out.write(text, at, tab);
                out.repeat(' ', spaces);
              }
              out.write(text, at, text.length());
              return text.length();
            }));
  }
}
