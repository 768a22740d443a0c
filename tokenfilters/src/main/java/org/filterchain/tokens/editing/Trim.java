package org.filterchain.tokens.editing;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.text.Block;

/** {@code trim}: removes spaces and control characters from both ends, as String.trim does. */
public final class Trim implements StringFilterProvider {
  @Override
  public Declaration declaration() {
    return Declaration.of(
            "trim", "Removes spaces and control characters from both ends of each token.")
        .withAlias("org.apache.tools.ant.filters.TokenFilter$Trim")
        .withExample("trim", "  a b \t\n", "a b\n");
  }

  @Override
  public StringFilter stringFilter(Settings settings) {
    return StringFilter.withIndependentTokens(context -> Trim::trim);
  }

  static Block trim(Block token) {
    int start = 0;
    int end = token.length();
    while (start < end && isBlank(token.byteAt(start))) {
      start++;
    }
    while (start < end && isBlank(token.byteAt(end - 1))) {
      end--;
    }
    return token.slice(start, end);
  }

  private static boolean isBlank(byte value) {
    return value >= 0 && value <= ' ';
  }
}
