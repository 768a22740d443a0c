package org.filterchain.tokens.editing;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.text.CharClass;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;

/** {@code deletecharacters}: removes characters from tokens, or from the whole stream. */
public final class DeleteCharacters implements FilterProvider, StringFilterProvider {
  private static final Parameter<String> CHARS =
      Parameter.escapedText("chars", "The characters to remove.").orElse("").positional();

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "deletecharacters",
            "Removes characters. When used directly in a chain it can also remove line endings,"
                + " unless byline is true.")
        .with(CHARS)
        .withAlias("org.apache.tools.ant.filters.TokenFilter$DeleteCharacters")
        .withExample("deletecharacters '\\t\\r'", "a\tb\r\n", "ab\n");
  }

  private static Rewriter deleter(Settings settings) {
    String chars = settings.get(CHARS);
    if (chars.matches("(?s).*(\\[:[a-z]+:]|a-z|A-Z|0-9).*")) {
      settings.warn(
          "it has no classes or ranges, and removes each of these characters: for those, use"
              + " replaceregex with flags=g");
    }
    return CharClass.of(chars).deleter();
  }

  @Override
  public Filter filter(Settings settings) {
    return Filter.withIndependentLines(Filter.of(deleter(settings)));
  }

  @Override
  public StringFilter stringFilter(Settings settings) {
    Rewriter deleter = deleter(settings);
    return StringFilter.withIndependentTokens(
        context -> {
          Output out = new Output(context);
          return token -> {
            deleter.rewrite(token, /* last= */ true, out);
            return out.take();
          };
        });
  }
}
