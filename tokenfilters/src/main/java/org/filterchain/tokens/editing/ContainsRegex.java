package org.filterchain.tokens.editing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Optional;
import org.filterchain.regex.Replacement;
import org.filterchain.regex.Searcher;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.jspecify.annotations.Nullable;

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
    return StringFilter.withIndependentTokens(
        context -> new Editor(read.regex().open(context), replacement, read.all()));
  }

  private record Editor(Searcher searcher, @Nullable Replacement replacement, boolean all)
      implements StringFilter.Editor {
    @Override
    public @Nullable Block edit(Block token) throws IOException {
      return replacement != null
          ? searcher.replace(token, replacement, all)
          : searcher.find(token) ? token : null;
    }

    @Override
    public Optional<Rewriter> overLines() {
      return Optional.of(searcher.sorterOfLines(false, this::keep, (lines, out) -> {}));
    }

    private void keep(Block line, Output out) throws IOException {
      int ending = replacement == null ? 0 : line.indexOfEither('\r', '\n', 0);
      int end = ending < 0 ? line.length() : ending;
      if (replacement != null) {
        out.write(requireNonNull(edit(line.slice(0, end))));
      }
      out.write(line, end, line.length());
    }
  }
}
