package org.filterchain.filters.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.syntax.Element;
import org.yaml.snakeyaml.Yaml;

/** A value that has been escaped is read back as itself, by a real reader of each format. */
class EscapesTest {
  private final Registry registry = Registry.installed();

  @Provide
  Arbitrary<String> values() {
    return Arbitraries.strings()
        .withChars("ab \t\n\"'\\$`&<>:#-,[]{}=!*|%@?;()é\u2028")
        .ofMaxLength(8);
  }

  private String render(String format, String template, String value) {
    return Chain.builder(registry)
        .property("v", value)
        .addPipe("expandproperties escape=" + format)
        .build()
        .apply(template);
  }

  @Property(seed = "1", tries = 300)
  void inJsonXmlAndProperties(@ForAll("values") String value) throws IOException {
    assertThat(new Yaml().<List<String>>load(render("json", "[\"${v}\"]", value)))
        .containsExactly(value);
    Element element = Element.parseXml(render("xml", "<a b='${v}' c=\"${v}\">${v}</a>", value));
    assertThat(
            List.of(
                element.attribute("b").orElseThrow(),
                element.attribute("c").orElseThrow(),
                element.text()))
        .containsOnly(value);
    Properties properties = new Properties();
    properties.load(
        new ByteArrayInputStream(render("properties", "a=${v}\nb ${v}\n", value).getBytes(UTF_8)));
    assertThat(properties).isEqualTo(Map.of("a", value, "b", value));
  }

  @Property(seed = "2", tries = 1000)
  void inYaml(@ForAll("values") String value) {
    String template =
        "# it's\nplain: ${v} # c\nit's: \"${v}\"\nlist:\n  - ${v}\nflow: [${v}, {k: ${v}}]\n";
    assertThat(new Yaml().<Map<String, Object>>load(render("yaml", template, value)))
        .isEqualTo(
            Map.of(
                "plain",
                value,
                "it's",
                value,
                "list",
                List.of(value),
                "flow",
                List.of(value, Map.of("k", value))));
  }

  @Property(seed = "3", tries = 1000)
  void inPartOfAYamlScalarOrElseRefused(@ForAll("values") String value) {
    for (String scalar : List.of("x${v}y", "${v}/y", "x ${v}", "'x${v}'", "|-\n  x\n  y${v}z")) {
      String expected =
          scalar
              .replace("'", "")
              .replace("|-\n  ", "")
              .replace("\n  ", "\n")
              .replace("${v}", value);
      try {
        assertThat(
                new Yaml()
                    .<Map<String, Object>>load(
                        render("yaml", "k: " + scalar + "\nnext: 1\n", value)))
            .isEqualTo(Map.of("k", expected, "next", 1));
      } catch (UncheckedIOException e) {
        assertThat(e).hasMessageContaining("double quotes");
        assertThat(value).doesNotMatch("[ab]+");
      }
    }
  }

  @Property(seed = "4", tries = 60)
  void inAShell(@ForAll("values") String value) throws IOException, InterruptedException {
    String template =
        "# it's\n"
            + "cat <<END\n"
            + "it's ${v}.\n"
            + "END\n"
            + "printf '%s|' ${v} \"${v}\" '${v}' \"$(printf %s. ${v})\"\n";
    assertThat(Shell.run(render("shell", template, value)))
        .isEqualTo("it's " + value + ".\n" + (value + "|").repeat(3) + value + ".|");
  }
}
