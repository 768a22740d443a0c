package org.filterchain.tokens.editing;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.text.Block;
import org.filterchain.text.Output;

/** {@code replacestring}: replaces each occurrence of a string. */
public final class ReplaceString implements StringFilterProvider {
  private static final Parameter<String> FROM =
      Parameter.text("from", "The string to replace.").required().positional();
  private static final Parameter<String> TO =
      Parameter.text("to", "What replaces it.").orElse("").positional();

  @Override
  public Declaration declaration() {
    return Declaration.of("replacestring", "Replaces each occurrence of a string.")
        .with(FROM, TO)
        .withAlias("org.apache.tools.ant.filters.TokenFilter$ReplaceString")
        .withExample("replacestring sun moon", "sun, sunday\n", "moon, moonday\n");
  }

  @Override
  public StringFilter stringFilter(Settings settings) {
    Block from = Block.of(settings.get(FROM));
    Block to = Block.of(settings.get(TO));
    if (from.isEmpty()) {
      throw settings.error(FROM, "the string to replace cannot be empty");
    }
    return context -> {
      Output out = new Output(context);
      return token -> {
        int at = 0;
        for (int hit; (hit = token.indexOf(from, at)) >= 0; at = hit + from.length()) {
          out.write(token, at, hit);
          out.write(to);
        }
        if (at == 0) {
          return token;
        }
        out.write(token, at, token.length());
        return out.take();
      };
    };
  }
}
