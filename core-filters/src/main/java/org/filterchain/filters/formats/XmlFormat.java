package org.filterchain.filters.formats;

import java.util.Locale;
import java.util.Optional;
import org.filterchain.filters.formats.web.MarkupEscaper;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Format;
import org.filterchain.text.StreamContext;

/** {@code xml}: XML; or HTML, if the name or the start of the file says so. */
public final class XmlFormat implements Format {
  @Override
  public Declaration declaration() {
    return Declaration.of("xml", "XML; or HTML, if the name or the start of the file says so.")
        .withExample(
            Example.of("expandproperties escape=xml", "<a>${v}</a>", "<a>R&amp;D</a>")
                .withProperty("v", "R&D"));
  }

  @Override
  public boolean claims(String fileName) {
    return Extensions.match(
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
    String destination = context.destination().toLowerCase(Locale.ROOT);
    Boolean html =
        destination.matches(".*\\.html?(\\.[a-z]+)?")
            ? Boolean.TRUE
            : claims(destination) ? Boolean.FALSE : null;
    return Optional.of(new MarkupEscaper(html, context.encoding()));
  }
}
