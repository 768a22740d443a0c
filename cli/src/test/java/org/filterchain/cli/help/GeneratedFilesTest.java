package org.filterchain.cli.help;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.text.TextContentRenderer;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.Text;
import org.filterchain.cli.commands.Subcommands;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.terminal.Page;
import org.filterchain.spi.Example;
import org.filterchain.testing.Jars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.xml.sax.SAXException;

/**
 * The files that are made from the declarations are current and true. {@code -Dupdate} rewrites
 * them.
 */
class GeneratedFilesTest {
  private static final Registry REGISTRY = Registry.installed();

  private static void assertCurrent(String name, String content) throws IOException {
    Path file = Path.of(name);
    if (System.getProperty("update") != null) {
      Files.writeString(file, content);
    }
    assertThat(Files.readString(file))
        .as("%s; `mvn test -Dupdate` rewrites it", file)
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
  void theSchema() throws IOException {
    assertCurrent("src/dist/share/filterchain.xsd", Schema.of(REGISTRY));
  }

  /** With this table, the error for a name says which module is missing. */
  @Test
  void theTableOfWhichModuleHasWhichName() throws IOException {
    assertCurrent(
        "../api/src/main/resources/org/filterchain/loading/modules.txt",
        CatalogEntry.all(REGISTRY).stream()
            .map(GeneratedFilesTest::row)
            .collect(Collectors.joining()));
  }

  private static String row(CatalogEntry entry) {
    // Before the package phase, a module's classes are in MODULE/target/classes and not in a jar.
    Path location = Jars.of(entry.service().getClass());
    String module =
        Files.isDirectory(location)
            ? "filterchain-" + location.getParent().getParent().getFileName()
            : location.getFileName().toString().replaceFirst("-\\d.*", "");
    String service = entry.is(CatalogEntry.Kind.FORMAT) ? "Format" : "Provider";
    return Stream.concat(
            Stream.of(service, module, entry.name(), entry.className().orElseThrow()),
            entry.declaration().aliases().stream())
        .collect(Collectors.joining(" ", "", "\n"));
  }

  @Test
  void theSchemaAcceptsRightChainsAndRejectsWrongOnes() throws IOException, SAXException {
    Validator validator =
        SchemaFactory.newDefaultInstance()
            .newSchema(new StreamSource(new StringReader(Schema.of(REGISTRY))))
            .newValidator();
    validator.validate(
        chainFile(
            "<headfilter lines='${n}'/><fixcrlf eol='lf'/><replacetokens><token key='a'"
                + " value='b'/></replacetokens><tokenfilter><filetokenizer/><scriptfilter"
                + " language='js'>x</scriptfilter></tokenfilter>"));
    validator.validate(
        chainFile("<recipe summary='S.'><parameter name='n' summary='N.'/></recipe><trim/>"));
    for (String wrong :
        List.of(
            "<hedfilter/>",
            "<headfilter lines='ten'/>",
            "<fixcrlf eol='x'/>",
            "<filetokenizer/>")) {
      assertThatThrownBy(() -> validator.validate(chainFile(wrong)))
          .as(wrong)
          .isInstanceOf(SAXException.class);
    }
  }

  private static StreamSource chainFile(String stages) {
    return new StreamSource(new StringReader("<filterchain>" + stages + "</filterchain>"));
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
    for (CatalogEntry entry : CatalogEntry.all(REGISTRY)) {
      List<String> texts = new ArrayList<>(List.of(entry.declaration().summary()));
      entry.parameters().forEach(parameter -> texts.add(Reference.meaning(parameter)));
      entry.declaration().examples().forEach(example -> texts.add(Page.visible(example.output())));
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
    return CatalogEntry.all(REGISTRY).stream()
        .flatMap(entry -> entry.declaration().examples().stream());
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
    Text input = Text.of(example.input(), "input");
    Text located = example.path().map(folder::resolve).map(input::locatedAt).orElse(input);
    assertThat(chain.apply(located).read()).as(xml).isEqualTo(example.output());
  }

  @Test
  void theManualNamesEachCommandAndOption() throws IOException {
    assertThat(Files.readString(Path.of("../docs/command.md")))
        .contains(
            Subcommands.usages().stream().map(usage -> "filterchain " + usage.name()).toList())
        .contains(
            Subcommands.usages().stream()
                .flatMap(usage -> usage.flags().stream())
                .map(Flag::toString)
                .toList());
  }
}
