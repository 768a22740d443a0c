package org.filterchain.it.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.filterchain.Registry;
import org.filterchain.it.Command;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Format;
import org.filterchain.spi.Provider;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.Test;
import org.xml.sax.SAXException;

/** The files that are made from the declarations are current. {@code -Dupdate} rewrites them. */
@Slow
class GeneratedFilesIT {
  private static final Path SCHEMA = Command.ROOT.resolve("cli/src/dist/share/filterchain.xsd");

  private static String print(String... arguments) throws IOException, InterruptedException {
    return Command.filterchain(Command.ROOT, (Object[]) arguments).run().quietOutput();
  }

  private static void assertCurrent(Path file, String content) throws IOException {
    if (System.getProperty("update") != null) {
      Files.createDirectories(file.getParent());
      Files.writeString(file, content);
    }
    assertThat(Files.readString(file))
        .as("%s; `mvn verify -Dupdate` rewrites it", file)
        .isEqualTo(content);
  }

  @Test
  void theSchemaWhichTellsRightChainsFromWrongOnes()
      throws IOException, InterruptedException, SAXException {
    assertCurrent(SCHEMA, print("schema"));
    Validator validator =
        SchemaFactory.newDefaultInstance().newSchema(SCHEMA.toFile()).newValidator();
    Function<String, Throwable> check =
        chain ->
            catchThrowable(
                () ->
                    validator.validate(
                        new StreamSource(
                            new StringReader("<filterchain>" + chain + "</filterchain>"))));
    assertThat(
            check.apply(
                "<headfilter lines='${n}'/><fixcrlf eol='lf'/><replacetokens><token key='a'"
                    + " value='b'/></replacetokens><tokenfilter><filetokenizer/><scriptfilter"
                    + " language='js'>x</scriptfilter></tokenfilter>"))
        .isNull();
    assertThat(
            Stream.of(
                    "<hedfilter/>",
                    "<headfilter lines='ten'/>",
                    "<fixcrlf eol='x'/>",
                    "<filetokenizer/>")
                .map(check))
        .doesNotContainNull();
  }

  @Test
  void theTableOfWhichModuleHasWhichName() throws IOException {
    Registry registry = Registry.installed();
    Stream<String> rows =
        Stream.concat(
            registry.providers().stream()
                .map(
                    found ->
                        row(Provider.class, found.provider(), found.origin(), found.declaration())),
            registry.formats().stream()
                .map(
                    found ->
                        row(Format.class, found.format(), found.origin(), found.declaration())));
    assertCurrent(
        Command.ROOT.resolve("api/src/main/resources/org/filterchain/loading/modules.txt"),
        rows.collect(Collectors.joining()));
  }

  private static String row(
      Class<?> service, Object instance, String jar, Declaration declaration) {
    String start =
        String.join(
            " ",
            service.getSimpleName(),
            jar.replaceFirst("-\\d.*", ""),
            declaration.name(),
            instance.getClass().getName());
    return Stream.concat(Stream.of(start), declaration.aliases().stream())
        .collect(Collectors.joining(" ", "", "\n"));
  }
}
