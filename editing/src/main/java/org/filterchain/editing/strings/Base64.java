package org.filterchain.editing.strings;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.text.Block;

/** {@code base64}: encodes as Base64 (RFC 4648). */
public final class Base64 implements StringFilterProvider {

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "base64", "Encodes each token's UTF-8 bytes as Base64, with padding and on one line.")
        .withFeature(Declaration.Feature.YIELDS_NAME)
        .withExample("base64", "user:secret\n", "dXNlcjpzZWNyZXQ=\n");
  }

  @Override
  public StringFilter stringFilter(Settings settings) {
    return StringFilter.withIndependentTokens(
        context ->
            token -> {
              byte[] encoded = java.util.Base64.getEncoder().encode(token.toByteArray());
              return Block.wrap(encoded, 0, encoded.length);
            });
  }
}
