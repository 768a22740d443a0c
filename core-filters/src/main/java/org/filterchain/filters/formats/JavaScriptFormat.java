package org.filterchain.filters.formats;

import java.util.Optional;
import org.filterchain.filters.formats.web.JavaScriptEscaper;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Format;
import org.filterchain.text.StreamContext;

/**
 * {@code javascript}: JavaScript. Outside quotes, a value that is not JSON already becomes a
 * string.
 */
public final class JavaScriptFormat implements Format {
  @Override
  public Declaration declaration() {
    return Declaration.of(
            "javascript",
            "JavaScript. Outside quotes, a value that is not JSON already becomes a string.")
        .withAlias("js")
        .withExample(
            Example.of("expandproperties escape=javascript", "f('${v}')", "f('it\\u0027s')")
                .withProperty("v", "it's"));
  }

  @Override
  public boolean claims(String fileName) {
    return FileExtensions.hasAny(fileName, "js mjs cjs ts mts cts");
  }

  @Override
  public boolean claimsStart(String firstLine) {
    return Shebangs.namesInterpreter(firstLine, "node|nodejs|deno|bun");
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) {
    return Optional.of(new JavaScriptEscaper(/* inHtml= */ false));
  }
}
