package org.filterchain.tokens.editing;

import org.filterchain.regex.Replacement;
import org.filterchain.regex.Searcher;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;

/** {@code containsregex}: keeps the tokens in which a pattern is found. */
public final class ContainsRegex implements StringFilterProvider {
  @Override
  public Declaration declaration() {
    return Declaration.of(
            "containsregex", "Keeps the tokens in which a pattern is found, and can replace it.")
        .with(RegexSettings.PATTERN, RegexSettings.REPLACE, RegexSettings.FLAGS)
        .withAlias("org.apache.tools.ant.filters.TokenFilter$ContainsRegex")
        .withExample("containsregex '^version=(.*)' '\\1'", "name=x\nversion=1.2\n", "1.2\n");
  }

  @Override
  public StringFilter stringFilter(Settings settings) {
    RegexSettings read = RegexSettings.read(settings);
    Replacement replacement = read.replacement().orElse(null);
    return context -> {
      Searcher searcher = read.regex().open(context);
      if (replacement == null) {
        return token -> searcher.find(token) ? token : null;
      }
      return token -> searcher.replace(token, replacement, read.all());
    };
  }
}
