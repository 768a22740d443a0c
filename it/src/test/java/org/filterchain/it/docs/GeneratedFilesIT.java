package org.filterchain.it.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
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
import org.junit.jupiter.api.Test;
import org.xml.sax.SAXException;

/** The files that are made from the declarations are current. {@code -Dupdate} rewrites them. */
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
  void theFilterReference() throws IOException, InterruptedException {
    StringBuilder index =
        new StringBuilder("| name | kind | what it does |\n| --- | --- | --- |\n");
    StringBuilder sections = new StringBuilder();
    List<String> names = new ArrayList<>(print("list", "--names").lines().toList());
    Registry.installed().formats().forEach(found -> names.add(found.declaration().name()));
    for (String name : names) {
      List<String> lines = print("describe", name).lines().toList();
      String summary = lines.get(0).substring(name.length() + 2).replace("$", "\\$");
      index.append(
          "| [%s](#%s) | %s | %s |\n"
              .formatted(name, name, lines.get(1).replaceAll("^ +kind +|;.*", ""), summary));
      sections.append(
          "\n## %s\n\n%s\n\n```text\n%s\n```\n"
              .formatted(name, summary, String.join("\n", lines.subList(1, lines.size()))));
    }
    assertCurrent(
        Command.ROOT.resolve("docs/filters.md"),
        """
        # Filter reference

        <!-- Made from the declarations by `mvn verify -Dupdate`. -->

        `filterchain describe NAME` prints the same, for plugins too. Every element also takes `id`,
        `refid` and `description`. In examples, ␊ is LF, ␍ is CR, ␉ is a tab and · is a space.

        """
            + index
            + sections);
  }

  @Test
  void theManPageAndTheTableOfOptions() throws IOException, InterruptedException {
    String overview = print("--help");
    StringBuilder page =
        new StringBuilder(
            ".TH FILTERCHAIN 1\n"
                + ".SH NAME\n"
                + "filterchain \\- Unix pipes for text, with Apache Ant's filter chains\n"
                + ".SH DESCRIPTION\n"
                + verbatim(overview));
    String manual = Files.readString(Command.ROOT.resolve("docs/command.md"));
    List<String> commands =
        Pattern.compile("(?m)^  ([a-z]+) ")
            .matcher(overview.substring(0, overview.indexOf("CHAIN is")))
            .results()
            .map(found -> found.group(1))
            .toList();
    for (String command : commands) {
      String help = print(command, "--help");
      page.append(".SH ")
          .append(command.toUpperCase(Locale.ROOT))
          .append('\n')
          .append(verbatim(help.replaceFirst("(?s)CHAIN is.*?\n\n", "")));
      assertThat(manual)
          .contains("filterchain " + command)
          .contains(
              Pattern.compile("--[a-z-]+")
                  .matcher(help)
                  .results()
                  .map(MatchResult::group)
                  .toList());
    }
    page.append(
        ".SH ENVIRONMENT\n"
            + "JAVA_HOME, JAVA_OPTS, FILTERCHAIN_PLUGIN_PATH, FILTERCHAIN_CACHE, SOURCE_DATE_EPOCH,"
            + " NO_COLOR.\n");
    page.append(".SH SEE ALSO\nThe docs folder of the installation.\n");
    assertThat(commands).hasSize(10);
    assertCurrent(
        Command.ROOT.resolve("cli/src/dist/share/man/man1/filterchain.1"), page.toString());
  }

  private static String verbatim(String text) {
    return ".nf\n"
        + text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq").replace("`", "\\(ga")
        + ".fi\n";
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
