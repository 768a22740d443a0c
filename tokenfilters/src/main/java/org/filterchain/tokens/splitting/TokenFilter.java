package org.filterchain.tokens.splitting;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.spi.Tokenizer;
import org.filterchain.text.Block;

/** {@code tokenfilter}: splits the input into tokens, and passes each through string filters. */
public final class TokenFilter implements FilterProvider {
  private static final Parameter<String> DELIM_OUTPUT =
      Parameter.escapedText("delimoutput", "The text to write instead of each delimiter.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "tokenfilter",
            "Passes each token through string filters. Tokens are lines, unless a tokenizer is"
                + " nested.")
        .with(DELIM_OUTPUT)
        .withFeature(Declaration.Feature.TOKEN_PARTS)
        .withAlias("org.apache.tools.ant.filters.TokenFilter")
        .withExample("tokenfilter delimoutput=, (trim | ignoreblank)", " a \n\nb", "a,b");
  }

  @Override
  public Filter filter(Settings settings) {
    return Filter.ofTokens(
        settings.tokenizer().orElseGet(Tokenizer::lines),
        settings.stringFilters(),
        settings.find(DELIM_OUTPUT).map(Block::of).orElse(null));
  }
}
