package org.filterchain.tokens.editing;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;

/** {@code ignoreblank}: drops the tokens that {@code trim} would leave empty. */
public final class IgnoreBlank implements StringFilterProvider {
  @Override
  public Declaration declaration() {
    return Declaration.of("ignoreblank", "Drops the tokens that are empty or all white space.")
        .withAlias("org.apache.tools.ant.filters.TokenFilter$IgnoreBlank")
        .withExample("ignoreblank", "a\n \n\nb\n", "a\nb\n");
  }

  @Override
  public StringFilter stringFilter(Settings settings) {
    return StringFilter.withIndependentTokens(
        context -> token -> Trim.trim(token).isEmpty() ? null : token);
  }
}
