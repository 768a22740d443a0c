package org.filterchain.editing.strings;

import java.util.HexFormat;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;

/** {@code urlencode}: percent-encodes for any part of a URL (RFC 3986). */
public final class UrlEncode implements StringFilterProvider {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "urlencode",
            "Percent-encodes each token's UTF-8 bytes, except ASCII letters, digits and -._~.")
        .withFeature(Declaration.Feature.YIELDS_NAME)
        .withExample("urlencode", "p@ss word\n", "p%40ss%20word\n");
  }

  @Override
  public StringFilter stringFilter(Settings settings) {
    return StringFilter.withIndependentTokens(
        context -> {
          Output out = new Output(context);
          return token -> encode(token, out);
        });
  }

  private static Block encode(Block token, Output out) throws FilterException {
    for (int at = 0; at < token.length(); at++) {
      int value = token.byteAt(at) & 0xFF;
      if (value < 0x80 && (Character.isLetterOrDigit(value) || "-._~".indexOf(value) >= 0)) {
        out.write((char) value);
      } else {
        out.write('%');
        out.write(HEX.toHighHexDigit(value));
        out.write(HEX.toLowHexDigit(value));
      }
    }
    return out.take();
  }
}
