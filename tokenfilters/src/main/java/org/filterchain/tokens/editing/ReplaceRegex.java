package org.filterchain.tokens.editing;

import static java.util.Objects.requireNonNullElse;

import org.filterchain.regex.Replacement;
import org.filterchain.regex.Searcher;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;

/** {@code replaceregex}: replaces the matches of a pattern. */
public final class ReplaceRegex implements StringFilterProvider {
  @Override
  public Declaration declaration() {
    return Declaration.of(
            "replaceregex", "Replaces the first match of a pattern, or with flags=g each match.")
        .with(RegexSettings.PATTERN, RegexSettings.REPLACE, RegexSettings.FLAGS)
        .withAlias("org.apache.tools.ant.filters.TokenFilter$ReplaceRegex")
        .withExample("replaceregex 'id=([0-9]+)' 'id:\\1' flags=g", "id=1 id=22\n", "id:1 id:22\n");
  }

  @Override
  public StringFilter stringFilter(Settings settings) {
    RegexSettings read = RegexSettings.read(settings);
    Replacement replacement = read.replacement().orElseGet(() -> read.regex().replacement(""));
    return context -> {
      Searcher searcher = read.regex().open(context);
      return token -> requireNonNullElse(searcher.replace(token, replacement, read.all()), token);
    };
  }
}
