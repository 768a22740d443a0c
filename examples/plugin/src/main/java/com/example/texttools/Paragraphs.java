package com.example.texttools;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Settings;
import org.filterchain.spi.Tokenizer;
import org.filterchain.spi.TokenizerProvider;
import org.filterchain.text.CharClass;

/** A tokenizer, which splits the input at empty lines. */
public final class Paragraphs implements TokenizerProvider {
  private static final CharClass LINE_ENDS = CharClass.of("\r\n");

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "paragraphs", "Makes a token of each paragraph, which an empty line ends.")
        .withExample("tokenfilter (paragraphs | capitalize)", "a\nb\n\nc\n", "A\nb\n\nC\n");
  }

  @Override
  public Tokenizer tokenizer(Settings settings) {
    return Tokenizer.of(
        (text, from, last) -> {
          for (int at = from, start; (start = LINE_ENDS.indexIn(text, at)) >= 0; ) {
            at = LINE_ENDS.endOfRun(text, start);
            boolean complete = at < text.length() || last;
            if (complete && text.slice(start, at).count('\n') > 1) {
              return new Tokenizer.Split(start, at);
            }
          }
          return null;
        });
  }
}
