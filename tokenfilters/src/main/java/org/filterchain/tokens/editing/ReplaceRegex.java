package org.filterchain.tokens.editing;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Optional;
import org.filterchain.regex.Replacement;
import org.filterchain.regex.Searcher;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.text.Block;
import org.filterchain.text.Rewriter;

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
    RegexSettings parsed = RegexSettings.read(settings);
    Replacement replacement = parsed.replacement().orElseGet(() -> parsed.regex().replacement(""));
    return StringFilter.withIndependentTokens(
        context -> {
          Searcher searcher = parsed.regex().open(context);
          return new StringFilter.Editor() {
            @Override
            public Block edit(Block token) throws IOException {
              return requireNonNullElse(
                  searcher.replace(token, replacement, parsed.replaceAll()), token);
            }

            @Override
            public Optional<Rewriter> overLines() {
              return searcher.replacerOfLines(replacement, parsed.replaceAll());
            }

            @Override
            public Optional<Rewriter> overWholeInput() {
              return Optional.of(searcher.replacerOfWholeInput(replacement, parsed.replaceAll()));
            }
          };
        });
  }
}
