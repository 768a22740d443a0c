package org.filterchain.tokens.editing;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.text.Block;
import org.jspecify.annotations.Nullable;

/** {@code uniqfilter}: drops each token that equals the one before. */
public final class UniqFilter implements StringFilterProvider {
  @Override
  public Declaration declaration() {
    return Declaration.of("uniqfilter", "Drops each token that equals the one before.")
        .withAlias("org.apache.tools.ant.filters.UniqFilter")
        .withExample("uniqfilter", "a\na\nb\na\n", "a\nb\na\n");
  }

  @Override
  public StringFilter stringFilter(Settings settings) {
    return context ->
        new StringFilter.Editor() {
          private @Nullable Block previous;

          @Override
          public @Nullable Block edit(Block token) {
            if (token.equals(previous)) {
              return null;
            }
            previous = token.copy();
            return token;
          }
        };
  }
}
