package org.filterchain.cli.help;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.text.TextContentRenderer;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.options.Subcommand;
import org.filterchain.cli.terminal.Page;
import org.filterchain.spi.Example;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The pages that are made from the declarations are current and true. {@code -Dupdate} rewrites
 * them.
 */
class GeneratedPagesTest {
  private static final Registry REGISTRY = Registry.installed();

  private static void assertCurrent(String name, String content) throws IOException {
    Path file = Path.of(name);
    if (System.getProperty("update") != null) {
      Files.writeString(file, content);
    }
    assertThat(Files.readString(file))
        .as("%s; `mvn verify -Dupdate` rewrites it", file)
        .isEqualTo(content);
  }

  @Test
  void theManPage() throws IOException {
    String date =
        Files.readString(Path.of("../pom.xml"))
            .replaceFirst("(?s).*outputTimestamp>([\\d-]+)T.*", "$1");
    assertCurrent("src/dist/share/man/man1/filterchain.1", ManPage.of(date, Registry.installed()));
  }

  @Test
  void theFilterReference() throws IOException {
    assertCurrent("../docs/filters.md", FilterReference.of(REGISTRY));
  }

  @Test
  void aMarkdownParserFindsEachSentenceAndExampleInTheReference() {
    List<TablesExtension> tables = List.of((TablesExtension) TablesExtension.create());
    String shown =
        TextContentRenderer.builder()
            .extensions(tables)
            .build()
            .render(
                Parser.builder().extensions(tables).build().parse(FilterReference.of(REGISTRY)));
    assertThat(shown).doesNotContain("---");
    for (Item item : Item.all(REGISTRY)) {
      List<String> texts = new ArrayList<>(List.of(item.declaration().summary()));
      item.parameters().forEach(parameter -> texts.add(Reference.meaning(parameter)));
      item.declaration().examples().forEach(example -> texts.add(Page.visible(example.output())));
      // That renderer puts code in quotes.
      assertThat(texts)
          .allSatisfy(
              text ->
                  assertThat(shown.replace("\"", "").indexOf(text.replace("\"", "")))
                      .as(text)
                      .isNotNegative());
    }
  }

  static Stream<Example> examples() {
    return Item.all(REGISTRY).stream().flatMap(item -> item.declaration().examples().stream());
  }

  @ParameterizedTest
  @MethodSource("examples")
  void theXmlOfAnExampleGivesItsOutput(Example example, @TempDir Path folder) throws IOException {
    for (Map.Entry<String, String> file : example.files().entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    String xml = "<filterchain>" + new XmlForm(REGISTRY).of(example.chain()) + "</filterchain>";
    Chain chain =
        Chain.builder(REGISTRY)
            .baseDirectory(folder)
            .properties(example.properties())
            .addXml(xml)
            .build();
    assertThat(chain.apply(example.input())).as(xml).isEqualTo(example.output());
  }

  @Test
  void theManualNamesEachCommandAndOption() throws IOException {
    assertThat(Files.readString(Path.of("../docs/command.md")))
        .contains(
            Arrays.stream(Subcommand.values())
                .map(command -> "filterchain " + command.word())
                .toList())
        .contains(Arrays.stream(Flag.values()).map(Flag::toString).toList());
  }
}
