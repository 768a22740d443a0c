package org.filterchain.tokens.splitting;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.spi.Tokenizer;
import org.filterchain.spi.TokenizerProvider;
import org.filterchain.text.Lines;

/** {@code linetokenizer}: splits at CR, LF and CRLF. */
public final class LineTokenizer implements TokenizerProvider {
  private static final Parameter<Boolean> INCLUDE_DELIMS =
      Parameter.flag("includedelims", "Makes each line's ending part of its token.");

  @Override
  public Declaration declaration() {
    return Declaration.of("linetokenizer", "Makes a token of each line, which CR, LF or CRLF ends.")
        .with(INCLUDE_DELIMS)
        .withAlias("org.apache.tools.ant.util.LineTokenizer")
        .withExample("tokenfilter delimoutput=\\n (linetokenizer)", "a\r\nb\rc", "a\nb\nc");
  }

  @Override
  public Tokenizer tokenizer(Settings settings) {
    if (!settings.get(INCLUDE_DELIMS)) {
      return Tokenizer.lines();
    }
    return Tokenizer.of(
        (text, from, last) -> {
          int end = Lines.endOfAnyLine(text, from, last);
          return end < 0 ? null : new Tokenizer.Split(end, end);
        });
  }
}
