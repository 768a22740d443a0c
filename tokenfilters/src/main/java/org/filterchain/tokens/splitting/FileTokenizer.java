package org.filterchain.tokens.splitting;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Settings;
import org.filterchain.spi.Tokenizer;
import org.filterchain.spi.TokenizerProvider;

/** {@code filetokenizer}: makes one token of the whole input. */
public final class FileTokenizer implements TokenizerProvider {
  @Override
  public Declaration declaration() {
    return Declaration.of("filetokenizer", "Makes one token of the whole input.")
        .withFeature(Declaration.Feature.HOLDS_INPUT)
        .withAlias("org.apache.tools.ant.util.FileTokenizer")
        .withAlias("org.apache.tools.ant.filters.TokenFilter$FileTokenizer")
        .withExample("tokenfilter (filetokenizer | trim)", " a \n b \n", "a \n b");
  }

  @Override
  public Tokenizer tokenizer(Settings settings) {
    return Tokenizer.wholeInput();
  }
}
