package org.filterchain.tokens.editing;

import java.util.HexFormat;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;

/** {@code native2asciifilter}: writes Java's Unicode escapes, or decodes them. */
public final class Native2AsciiFilter implements StringFilterProvider {
  private static final Parameter<Boolean> REVERSE =
      Parameter.flag("reverse", "Decodes the escapes instead.");
  private static final int ESCAPE_LENGTH = 6;
  private static final Block ESCAPE_START = Block.of("\\u");

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "native2asciifilter",
            "Writes each non-ASCII character as a Java escape, or the reverse.")
        .with(REVERSE)
        .withAlias("org.apache.tools.ant.filters.Native2AsciiFilter")
        .withExample("native2asciifilter", "café\n", "caf\\u00e9\n")
        .withExample("native2asciifilter reverse=true", "caf\\u00e9\n", "café\n");
  }

  @Override
  public StringFilter stringFilter(Settings settings) {
    boolean reverse = settings.get(REVERSE);
    return StringFilter.withIndependentTokens(
        context -> {
          context.requireUtf8();
          Output out = new Output(context);
          return token -> {
            if (reverse ? token.indexOf('\\', 0) < 0 : token.isAscii()) {
              return token;
            }
            if (reverse) {
              unescape(token, out);
            } else {
              out.writeEscaped(token);
            }
            return out.take();
          };
        });
  }

  private static void unescape(Block token, Output out) throws FilterException {
    int copied = 0;
    for (int at = 0; (at = token.indexOf('\\', at)) >= 0; ) {
      int unit = codeUnitAt(token, at);
      int low = codeUnitAt(token, at + ESCAPE_LENGTH);
      boolean pair = unit >= 0 && low >= 0 && Character.isSurrogatePair((char) unit, (char) low);
      // An unpaired surrogate cannot be encoded in UTF-8, so its escape is kept.
      if (unit < 0 || (Character.isSurrogate((char) unit) && !pair)) {
        at += 2;
        continue;
      }
      out.write(token, copied, at);
      out.write(
          Block.of(
              Character.toString(pair ? Character.toCodePoint((char) unit, (char) low) : unit)));
      at += pair ? 2 * ESCAPE_LENGTH : ESCAPE_LENGTH;
      copied = at;
    }
    out.write(token, copied, token.length());
  }

  /** Returns the UTF-16 code unit of the escape at an offset, or -1 if there is no escape there. */
  private static int codeUnitAt(Block token, int at) {
    if (at + ESCAPE_LENGTH > token.length() || !token.startsWith(ESCAPE_START, at)) {
      return -1;
    }
    int unit = 0;
    for (int i = ESCAPE_START.length(); i < ESCAPE_LENGTH; i++) {
      if (!HexFormat.isHexDigit(token.byteAt(at + i) & 0xFF)) {
        return -1;
      }
      unit = unit * 16 + HexFormat.fromHexDigit(token.byteAt(at + i));
    }
    return unit;
  }
}
