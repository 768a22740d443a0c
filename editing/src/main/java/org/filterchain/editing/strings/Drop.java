package org.filterchain.editing.strings;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;

/** {@code drop}: writes nothing. */
public final class Drop implements FilterProvider, StringFilterProvider {

  @Override
  public Declaration declaration() {
    return Declaration.of("drop", "Drops all of its input.")
        .withFeature(Declaration.Feature.YIELDS_NAME)
        .withExample("within ^DEBUG (drop)", "DEBUG a\nINFO b\n", "INFO b\n");
  }

  @Override
  public StringFilter stringFilter(Settings settings) {
    return StringFilter.withIndependentTokens(context -> token -> null);
  }

  /**
   * The filter reads its input to the end, so that a failure in an earlier stage is still reported.
   */
  @Override
  public Filter filter(Settings settings) {
    return Filter.withIndependentLines(Filter.of((text, last, out) -> text.length()));
  }
}
