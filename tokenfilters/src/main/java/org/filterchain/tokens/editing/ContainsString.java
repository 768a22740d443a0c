package org.filterchain.tokens.editing;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.text.Block;

/** {@code containsstring}: keeps the tokens that contain a string. */
public final class ContainsString implements StringFilterProvider {
  private static final Parameter<String> CONTAINS =
      Parameter.text("contains", "The string.").required().positional();

  @Override
  public Declaration declaration() {
    return Declaration.of("containsstring", "Keeps the tokens that contain a string.")
        .with(CONTAINS)
        .withAlias("org.apache.tools.ant.filters.TokenFilter$ContainsString")
        .withExample("containsstring foo", "food\nbar\n", "food\n");
  }

  @Override
  public StringFilter stringFilter(Settings settings) {
    Block wanted = Block.of(settings.get(CONTAINS));
    return StringFilter.withIndependentTokens(
        context -> token -> token.contains(wanted) ? token : null);
  }
}
