package org.filterchain.tokens.splitting;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.spi.Tokenizer;
import org.filterchain.spi.TokenizerProvider;
import org.filterchain.text.CharClass;

/** {@code stringtokenizer}: splits at runs of white space, or of other characters. */
public final class StringTokenizer implements TokenizerProvider {
  private static final Parameter<String> DELIMS =
      Parameter.escapedText("delims", "The delimiting characters. The default is white space.")
          .positional();
  private static final Parameter<Boolean> DELIMS_ARE_TOKENS =
      Parameter.flag("delimsaretokens", "Makes a token of each delimiting character.");
  private static final Parameter<Boolean> SUPPRESS_DELIMS =
      Parameter.flag("suppressdelims", "Drops the delimiters.");
  private static final Parameter<Boolean> INCLUDE_DELIMS =
      Parameter.flag("includedelims", "Makes the delimiters part of the token before them.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "stringtokenizer",
            "Makes a token of each word. If the input starts with a delimiter, the first token is"
                + " empty.")
        .with(DELIMS, DELIMS_ARE_TOKENS, SUPPRESS_DELIMS, INCLUDE_DELIMS)
        .withAlias("org.apache.tools.ant.util.StringTokenizer")
        .withAlias("org.apache.tools.ant.filters.TokenFilter$StringTokenizer")
        .withExample("tokenfilter delimoutput=, (stringtokenizer)", "a  b\nc", "a,b,c");
  }

  @Override
  public Tokenizer tokenizer(Settings settings) {
    String customDelimiters = settings.find(DELIMS).orElse(null);
    CharClass delimiters =
        customDelimiters == null
            ? CharClass.matching(Character::isWhitespace)
            : CharClass.of(customDelimiters);
    boolean areTokens = settings.get(DELIMS_ARE_TOKENS);
    boolean included = settings.get(INCLUDE_DELIMS);
    boolean suppressed = settings.get(SUPPRESS_DELIMS);
    return Tokenizer.of(
        (text, from, last) -> {
          int start = delimiters.indexIn(text, from);
          if (start < 0) {
            return null;
          }
          if (areTokens) {
            int end = start == from ? text.endOfCodePoint(start) : start;
            return new Tokenizer.Split(end, end);
          }
          int next = delimiters.endOfRun(text, start);
          if (next == text.length() && !last) {
            return null;
          }
          int tokenEnd = included ? next : start;
          return new Tokenizer.Split(tokenEnd, suppressed ? tokenEnd : next, next);
        });
  }
}
