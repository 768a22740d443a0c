package org.filterchain.filters.formats;

import java.util.Locale;
import java.util.Optional;
import org.filterchain.filters.formats.web.MarkupEscaper;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Format;
import org.filterchain.text.StreamContext;

/** {@code html}: an HTML page, including the JavaScript in its script elements. */
public final class HtmlFormat implements Format {
  @Override
  public Declaration declaration() {
    return Declaration.of("html", "An HTML page, including the JavaScript in its script elements.")
        .withExample(
            Example.of(
                    "expandproperties escape=html",
                    "<p>${v}</p><script>f('${v}')</script>",
                    "<p>a&lt;b</p><script>f('a\\u003cb')</script>")
                .withProperty("v", "a<b"));
  }

  @Override
  public boolean claims(String fileName) {
    return FileExtensions.hasAny(fileName, "html htm");
  }

  @Override
  public boolean claimsStart(String firstLine) {
    return firstLine.toLowerCase(Locale.ROOT).startsWith("<!doctype html");
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) {
    return Optional.of(new MarkupEscaper(MarkupEscaper.Dialect.HTML, context.encoding()));
  }
}
