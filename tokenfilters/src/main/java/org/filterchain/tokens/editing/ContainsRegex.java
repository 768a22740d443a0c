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
            "containsregex",
            "Keeps the tokens in which a pattern is found, and can replace the match.")
        .with(RegexSettings.PATTERN, RegexSettings.REPLACE, RegexSettings.FLAGS)
        .withAlias("org.apache.tools.ant.filters.TokenFilter$ContainsRegex")
        .withExample("containsregex '^version=(.*)' '\\1'", "name=x\nversion=1.2\n", "1.2\n");
  }

  @Override
  public StringFilter stringFilter(Settings settings) {
    RegexSettings parsed = RegexSettings.read(settings);
    Replacement replacement = parsed.replacement().orElse(null);
    return StringFilter.withIndependentTokens(
        context -> new Editor(parsed.regex().open(context), replacement, parsed.replaceAll()));
  }

  private record Editor(Searcher searcher, @Nullable Replacement replacement, boolean replaceAll)
      implements StringFilter.Editor {
    @Override
    public @Nullable Block edit(Block token) throws IOException {
      if (replacement != null) {
        return searcher.replace(token, replacement, replaceAll);
      }
      return searcher.find(token) ? token : null;
    }

    @Override
    public Optional<Rewriter> overLines() {
      return Optional.of(
          searcher.sorterOfLines(
              /* seesEnding= */ false, this::writeMatchingLine, (lines, out) -> {}));
    }

    private void writeMatchingLine(Block line, Output out) throws IOException {
      int copyFrom = 0;
      if (replacement != null) {
        int ending = line.indexOfEither('\r', '\n', 0);
        copyFrom = ending < 0 ? line.length() : ending;
        out.write(requireNonNull(edit(line.slice(0, copyFrom))));
      }
      out.write(line, copyFrom, line.length());
    }
  }
}
