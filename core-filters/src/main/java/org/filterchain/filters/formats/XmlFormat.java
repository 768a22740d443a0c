package org.filterchain.filters.formats;

import java.util.Locale;
import java.util.Optional;
import org.filterchain.filters.formats.web.MarkupEscaper;
import org.filterchain.filters.formats.web.MarkupEscaper.Dialect;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Format;
import org.filterchain.text.StreamContext;

/** {@code xml}: XML. A file is escaped as HTML if its name or its start shows that it is HTML. */
public final class XmlFormat implements Format {
  @Override
  public Declaration declaration() {
    return Declaration.of(
            "xml", "XML. A file is escaped as HTML if its name or its start shows that it is HTML.")
        .withExample(
            Example.of("expandproperties escape=xml", "<a>${v}</a>", "<a>R&amp;D</a>")
                .withProperty("v", "R&D"));
  }

  @Override
  public boolean claims(String fileName) {
    return FileExtensions.hasAny(
            fileName,
            "xml xsd xsl xslt xhtml svg pom wsdl plist fxml csproj vbproj fsproj vcxproj targets"
                + " resx nuspec xaml wxs iml jnlp tld xlf xliff rss atom entitlements")
        || fileName.matches(
            "(web|app|nuget|packages|.*\\.(exe|dll))(\\.\\w+)?\\.config|directory\\..*\\.props");
  }

  @Override
  public boolean claimsStart(String firstLine) {
    return firstLine.startsWith("<?xml ");
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) {
    return Optional.of(new MarkupEscaper(dialectOf(context.destination()), context.encoding()));
  }

  private Dialect dialectOf(String destination) {
    String name = destination.toLowerCase(Locale.ROOT);
    if (name.matches(".*\\.html?(\\.[a-z]+)?")) {
      return Dialect.HTML;
    }
    return claims(name) ? Dialect.XML : Dialect.UNDECIDED;
  }
}
