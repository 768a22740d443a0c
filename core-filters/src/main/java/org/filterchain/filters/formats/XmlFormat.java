package org.filterchain.filters.formats;

import com.google.common.xml.XmlEscapers;
import java.util.Optional;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Format;
import org.filterchain.text.StreamContext;

/** {@code xml}: XML or HTML, in text or in an attribute. */
public final class XmlFormat implements Format {
  @Override
  public Declaration declaration() {
    return Declaration.of("xml", "XML or HTML, in text or in an attribute.")
        .withExample(
            Example.of("expandproperties escape=xml", "<a>${v}</a>", "<a>R&amp;D</a>")
                .withProperty("v", "R&D"));
  }

  @Override
  public boolean claims(String fileName) {
    return Extensions.match(fileName, "xml xsd xsl xslt xhtml html htm svg pom wsdl plist fxml");
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) {
    return Optional.of((value, following) -> escape(value));
  }

  private static String escape(String value) {
    // Guava would quietly write U+FFFD for these.
    if (value
        .chars()
        .anyMatch(c -> (c < ' ' && c != '\t' && c != '\n' && c != '\r') || c >= 0xFFFE)) {
      throw new IllegalArgumentException(
          "holds a control character that XML cannot hold: remove it");
    }
    return XmlEscapers.xmlAttributeEscaper().escape(value);
  }
}
