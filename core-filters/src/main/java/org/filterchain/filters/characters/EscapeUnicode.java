package org.filterchain.filters.characters;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Settings;
import org.filterchain.text.Rewriter;

/** {@code escapeunicode}: writes non-ASCII characters as Java escapes. */
public final class EscapeUnicode implements FilterProvider {
  @Override
  public Declaration declaration() {
    return Declaration.of("escapeunicode", "Writes each non-ASCII character as a Java escape.")
        .withAlias("org.apache.tools.ant.filters.EscapeUnicode")
        .withExample("escapeunicode", "café", "caf\\u00e9");
  }

  @Override
  public Filter filter(Settings settings) {
    Rewriter escape =
        (text, last, out) -> {
          out.writeEscaped(text);
          return text.length();
        };
    return Filter.withIndependentLines(
        (in, context) -> {
          context.requireUtf8();
          return escape.open(in, context);
        });
  }
}
