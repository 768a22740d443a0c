package org.filterchain.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XmlParserTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"SYSTEM 'a.dtd'", "PUBLIC \"x\" 'a>.dtd' []", "[<!ENTITY % p ''>%p;]"})
  void anUnknownEntityInAnAttributeIsRefused(String dtd) {
    assertThatThrownBy(
            () ->
                Element.parseXml(
                    "<?xml version='1.0'?><!-- c -->\n<!DOCTYPE a " + dtd + ">\n<a b='&v;'/>"))
        .hasMessageStartingWith("chain:3: ")
        .hasMessageContaining("\"v\"");
  }

  @ParameterizedTest
  @CsvSource({"Shift_JIS, 8740", "windows-1252, 81", "US-ASCII, e9", "UTF-8, c0af"})
  void aByteThatTheDeclaredEncodingLacksIsRefused(String encoding, String hex) throws IOException {
    String bad = new String(HexFormat.of().parseHex(hex), ISO_8859_1);
    Path file =
        Files.writeString(
            folder.resolve("c.xml"),
            "<?xml version='1.0' encoding='" + encoding + "'?>\n<a b='" + bad + "'/>",
            ISO_8859_1);
    assertThatThrownBy(() -> Element.readXml(file))
        .hasMessageContaining("c.xml:2: malformed XML: this line is not valid " + encoding);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO-8859-1", "IBM037", "UTF-16LE", "UTF-16BE", "UTF-32BE"})
  void aFileWithoutABomIsReadInItsDeclaredEncoding(String encoding) throws IOException {
    Path file =
        Files.write(
            folder.resolve("c.xml"),
            ("<?xml version='1.0' encoding='" + encoding + "'?><a b='é'/>").getBytes(encoding));
    assertThat(Element.readXml(file).attribute("b")).contains("é");
  }

  @Test
  void linesAreThoseOfTheFileInAndAfterAnEntity() {
    String dtd = "<!DOCTYPE a [<!ENTITY e '<b/>&#10;&#10;<b/>'><!ENTITY bad '<b'>]>\n<a>\n\n";
    assertThat(Element.parseXml(dtd + "&e;<c/><?x\n?><d/></a>").children())
        .map(child -> child.location().line())
        .containsExactly(4, 4, 4, 5);
    assertThatThrownBy(() -> Element.parseXml(dtd + "&bad;</a>"))
        .hasMessageStartingWith("chain:4: ");
  }

  /** Java 24 lowered the default limits. System properties simulate that on any version. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "entityExpansionLimit",
        "elementAttributeLimit",
        "totalEntitySizeLimit",
        "maxGeneralEntitySizeLimit",
        "entityReplacementLimit"
      })
  void theJdksDefaultLimitsDoNotApply(String limit) {
    System.setProperty("jdk.xml." + limit, "2");
    try {
      String xml =
          "<!DOCTYPE a [<!ENTITY e '<b/><b/>'>]><a x='' y='' z=''>" + "&e;".repeat(3000) + "</a>";
      assertThat(Element.parseXml(xml).children()).hasSize(6000);
    } finally {
      System.clearProperty("jdk.xml." + limit);
    }
  }
}
