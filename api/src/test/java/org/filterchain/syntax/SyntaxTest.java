package org.filterchain.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxTest {
  @TempDir Path folder;

  @Test
  void thePipeSyntaxHasValuesAttributesAndChildren() {
    List<Element> stages = Element.parsePipe("a 1 Key=v(b 'x | y'|c)|d \"(\"='z'");
    assertThat(stages)
        .map(Element::toString)
        .containsExactly("a 1 key=v (b 'x | y' | c)", "d '(=z'");
  }

  @Test
  void quotedTextIsLiteralAndUnquotedTextExpands() {
    Element element =
        Element.parsePipe("a ${p} '${p}\\n$$' ${p}\"${p}\" $$ $'{p}'")
            .get(0)
            .resolve(Map.of("p", "${p}!")::get);
    assertThat(element.resolve(name -> "again").values())
        .map(Value::text)
        .containsExactly("${p}!", "${p}\\n$$", "${p}!${p}", "$", "${p}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          a 'open      => chain:1:3: this quote is never closed
          a (b         => chain:1:3: this ( is never closed
          a)           => chain:1:2: this ) closes nothing
          a | | b      => chain:1:5: a filter's name is expected
          a |          => chain:1:4: a filter's name is expected
          a k=1 K=2    => chain:1:7: "K" is set twice
          <trim/>      => chain:1:1: this looks like XML
          """)
  void aMalformedPipeIsRefusedWithItsLocation(String pipe, String message) {
    assertThatThrownBy(() -> Element.parsePipe(pipe))
        .isInstanceOf(ChainException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void bothSyntaxesNestAHundredDeepAndNoMore() {
    assertThat(Element.parseXml("<a>".repeat(100) + "</a>".repeat(100)).name()).isEqualTo("a");
    assertThatThrownBy(() -> Element.parseXml("<a>".repeat(101) + "</a>".repeat(101)))
        .hasMessageContaining("100 deep");
    assertThatThrownBy(() -> Element.parsePipe("a (".repeat(5000)))
        .hasMessageContaining("100 deep");
  }

  @Test
  void anElementIsLocatedWhereItsTagStarts() {
    Element root = Element.parseXml("<r>\n<!-- a\n-->\n<a\n  x='1'\n/><b/></r>");
    assertThat(root.children()).map(child -> child.location().line()).containsExactly(4, 6);
  }

  @Test
  void noExternalEntityOrDtdIsRead() throws IOException {
    URI other = Files.writeString(folder.resolve("other.xml"), "<secret").toUri();
    assertThatThrownBy(
            () -> Element.parseXml("<!DOCTYPE r [<!ENTITY e SYSTEM '" + other + "'>]><r>&e;</r>"))
        .hasMessageContaining("external entities are not read");
    assertThatThrownBy(
            () -> Element.parseXml("<!DOCTYPE r [<!ENTITY % e SYSTEM '" + other + "'>%e;]><r/>"))
        .hasMessageContaining("external entities are not read");
    assertThat(
            Element.parseXml("<!DOCTYPE r SYSTEM '" + other + "' [<!ENTITY v '1'>]><r a='&v;'/>")
                .attribute("a"))
        .hasValue("1");
  }

  @Test
  void entitiesThatMultiplyAreStopped() {
    String entities =
        IntStream.range(1, 12)
            .mapToObj(i -> "<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>")
            .collect(Collectors.joining());
    assertThatThrownBy(
            () -> Element.parseXml("<!DOCTYPE r [<!ENTITY e0 'x'>" + entities + "]><r>&e11;</r>"))
        .isInstanceOf(ChainException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aBomOverridesTheDeclaredEncoding(String encoding) throws IOException {
    Path file =
        Files.write(
            folder.resolve("c.xml"),
            "\uFEFF<?xml version='1.0' encoding='UTF-8'?>\r\n<r a='é'/>\r\n".getBytes(encoding));
    assertThat(Element.readXml(file).attribute("A")).hasValue("é");
  }

  @Test
  void anUndeclaredCodePageIsRefusedWithARemedy() throws IOException {
    Path file = Files.write(folder.resolve("c.xml"), "<r>\n<a b='é'/></r>".getBytes(ISO_8859_1));
    assertThatThrownBy(() -> Element.readXml(file))
        .hasMessageContaining("c.xml:")
        .hasMessageContaining("declare its encoding");
  }

  @Test
  void equivalentElementsAreEqualInEverySyntax() {
    Element typed = Element.of("a").with("n", 3).withChild(Element.of("b"));
    assertThat(
            List.of(
                Element.parsePipe("A N=3 (b)").get(0), Element.parseXml("<a n='3'>\n <b/>\n</a>")))
        .allSatisfy(other -> assertThat(other).isEqualTo(typed).hasSameHashCodeAs(typed));
    assertThat(Element.parsePipe("a n=4 (b) | a n=3 | a n=3 (c) | a x n=3 (b)"))
        .doesNotContain(typed);
  }
}
