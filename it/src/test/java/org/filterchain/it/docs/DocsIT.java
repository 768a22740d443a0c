package org.filterchain.it.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.filterchain.it.Command;
import org.filterchain.it.Transcript;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The docs show what really happens. */
@Slow
class DocsIT {
  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Command.ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of("README.md", "CONTRIBUTING.md").map(Command.ROOT::resolve),
              docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  static List<Path> pagesWithCommands() throws IOException {
    return pages().stream().filter(page -> !codeBlocks(page, "console").isEmpty()).toList();
  }

  private static List<String> codeBlocks(Path page, String language) {
    try {
      return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
          .matcher(Files.readString(page))
          .results()
          .map(found -> found.group(1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A page's commands run in order in one folder. If one is a {@code cat} of a file that does not
   * exist, the file is first created with the output that the page shows.
   */
  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  void eachCommandPrintsWhatThePageShows(Path page) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("filterchain"), "exec filterchain \"$@\"")
        .toFile()
        .setExecutable(true);
    Command.shell(
            folder,
            "cp -R '"
                + Command.ROOT
                + "/it/target/examples' . && cp '"
                + Command.ROOT
                + "/examples/foo.txt' examples")
        .run()
        .quietOutput();
    for (Transcript.Entry entry : Transcript.parse(String.join("", codeBlocks(page, "console")))) {
      String command = entry.command();
      if (command.matches("cat [\\w./-]+") && !Files.exists(folder.resolve(command.substring(4)))) {
        Path file = folder.resolve(command.substring(4));
        Files.createDirectories(file.getParent());
        Files.writeString(file, entry.expectedOutput());
      }
      entry.check(folder);
    }
  }

  @Test
  void allJavaIsTakenFromTheExamplesThatTheBuildCompiles() throws IOException {
    StringBuilder sources = new StringBuilder();
    try (Stream<Path> files = Files.walk(Command.ROOT.resolve("examples"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        sources.append(Files.readString(file).replaceAll("\\s", ""));
      }
    }
    assertThat(pages().stream().flatMap(page -> codeBlocks(page, "java").stream()))
        .hasSizeGreaterThan(8)
        .allSatisfy(
            code ->
                assertThat(sources.indexOf(code.replaceAll("\\s", ""))).as(code).isNotNegative());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void eachLinkLeadsToAFileAndAHeadingOfTheDistribution(Path page) throws IOException {
    Path shipped = Command.HOME.resolve(Command.ROOT.relativize(page));
    Matcher link =
        Pattern.compile("\\]\\(([^)#:]*)(?:#([^)]*))?\\)").matcher(Files.readString(shipped));
    while (link.find()) {
      Path target = link.group(1).isEmpty() ? shipped : shipped.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(anchorsOf(target)).as("the headings of %s", target).contains(link.group(2));
      }
    }
  }

  private static List<String> anchorsOf(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.matches("#+ .*"))
        .map(
            line -> line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
        .toList();
  }
}
