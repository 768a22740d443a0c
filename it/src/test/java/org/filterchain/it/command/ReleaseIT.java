package org.filterchain.it.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.filterchain.it.Command;
import org.filterchain.testing.Jdks;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests the release archive as a user would get it: unpacked into a new folder. */
@Slow
class ReleaseIT {
  @TempDir Path folder;
  private Path home;

  @BeforeEach
  void unpack() throws IOException, InterruptedException {
    Path installFolder = Files.createDirectory(folder.resolve("a place"));
    Command.shell(
            installFolder,
            "tar xzf '"
                + Command.ROOT
                + "'/cli/target/filterchain-*.tar.gz && mv filterchain-* home")
        .run()
        .quietOutput();
    home = installFolder.resolve("home");
    Files.createSymbolicLink(
        folder.resolve("fc"), folder.relativize(home.resolve("bin/filterchain")));
  }

  private Command launch(String... arguments) {
    return Command.of(folder, Stream.concat(Stream.of("./fc"), Arrays.stream(arguments)).toArray());
  }

  static List<Path> jdks() throws IOException {
    return Jdks.all();
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void runsWithoutAWarningFromAReadOnlyFolderThroughASymlink(Path jdk)
      throws IOException, InterruptedException {
    Command.of(folder, "chmod", "-R", "a-w", home).run().quietOutput();
    Command scripts =
        launch(
            "apply",
            "scriptfilter js 'self.token += 1' | scriptfilter beanshell"
                + " 'self.setToken(self.getToken() + 2)' | expandproperties escape=json");
    Command.Result result =
        scripts
            .with("JAVA_HOME", jdk)
            .with("JAVA_OPTS", "-Da=* -Xmx99m")
            .with("FILTERCHAIN_CACHE", "/dev/null/none")
            .input("${a} ${java.home} ")
            .run();
    Command.of(folder, "chmod", "-R", "u+w", home).run().quietOutput();
    assertThat(result.quietOutput()).isEqualTo("* " + jdk + " 12");
  }

  @Test
  void makesAClassDataArchive() throws IOException, InterruptedException {
    // Java 17 archives no class from a path that has a space.
    Files.move(home.getParent(), folder.resolve("plain"));
    Files.delete(folder.resolve("fc"));
    Files.createSymbolicLink(folder.resolve("fc"), folder.resolve("plain/home/bin/filterchain"));
    Path cache = folder.resolve("cache");
    launch("--version").with("FILTERCHAIN_CACHE", "cache").run().quietOutput();
    Command.shell(
            folder,
            "for i in $(seq 600); do sleep 0.2; a=$(find cache -name '*.jsa'); [ -n \"$a\" ] &&"
                + " ! [ -d \"${a%/*}/making\" ] && break; done 2>/dev/null; printf %s \"$a\"")
        .run()
        .quietOutput();
    launch("--version")
        .with("FILTERCHAIN_CACHE", cache)
        .with("JAVA_OPTS", "-Xlog:class+load:file=classes.log")
        .run()
        .quietOutput();
    assertThat(folder.resolve("classes.log"))
        .content()
        .contains("org.filterchain.cli.Main source: shared objects file");
  }

  @Test
  void saysPlainlyWhenJavaIsMissingOrTooOld() throws IOException, InterruptedException {
    Path old = Files.createDirectories(folder.resolve("old/bin")).getParent();
    assertThat(launch("list").with("JAVA_HOME", old).run().err()).contains("holds no bin/java");
    assertThat(
            Command.of(folder, home.resolve("bin/filterchain"))
                .with("JAVA_HOME", "")
                .with("PATH", old)
                .run()
                .err())
        .contains("Java was not found");
    Files.writeString(old.resolve("bin/java"), "").toFile().setExecutable(true);
    for (String version : List.of("1.8.0_402", "11.0.2")) {
      Files.writeString(old.resolve("release"), "JAVA_VERSION=\"" + version + "\"\n");
      assertThat(launch("list").with("JAVA_HOME", old).run().err())
          .contains("Java 17 or newer is needed", version);
    }
  }

  @Test
  void shipsTheLicenceOfEachLibrary() throws IOException {
    List<String> rows = Files.readAllLines(home.resolve("licenses/README.md"));
    List<String> libraries = new ArrayList<>();
    for (Path jar : jarsIn(home)) {
      String name = jar.getFileName().toString();
      if (!name.startsWith("filterchain-")) {
        libraries.add("`" + name.replaceFirst("-\\d.*", "") + "`");
      }
    }
    assertThat(libraries).hasSizeGreaterThan(40);
    libraries.add("in `filterchain-formats`");
    for (String library : libraries) {
      String row =
          rows.stream()
              .filter(line -> line.startsWith("|") && line.contains(library))
              .findFirst()
              .orElseThrow(() -> new AssertionError(library + " is not listed"));
      // Apache's text is Filterchain's own LICENSE. Each other licence names its file.
      for (String licence : row.split(" \\| ")[2].split(";")) {
        if (!licence.contains("Apache 2.0") && !licence.contains("named in its jar")) {
          assertThat(home.resolve("licenses").resolve(licence.replaceFirst(".*: `(.*)`.*", "$1")))
              .as(library)
              .isNotEmptyFile();
        }
      }
    }
  }

  @Test
  void eachOfOurJarsHoldsTheLicencesOfWhatIsInIt() throws IOException {
    List<Path> ours = new ArrayList<>(jarsIn(home));
    for (String module :
        List.of("api", "testkit", "integrations/maven-plugin", "integrations/gradle-plugin")) {
      ours.addAll(jarsIn(Command.ROOT.resolve(module + "/target"), 1));
    }
    ours.removeIf(
        jar ->
            !jar.getFileName()
                .toString()
                .matches(".*filterchain.*" + System.getProperty("project.version") + ".*"));
    assertThat(ours).hasSizeGreaterThan(14);
    for (Path jar : ours) {
      try (FileSystem content = FileSystems.newFileSystem(jar);
          Stream<Path> entries = Files.walk(content.getPath("/"))) {
        assertThat(content.getPath("META-INF/LICENSE"))
            .as(jar.toString())
            .hasSameTextualContentAs(home.resolve("LICENSE"));
        if (entries.anyMatch(entry -> entry.endsWith("antlr"))) {
          assertThat(content.getPath("META-INF/licenses/ANTLR.txt"))
              .hasSameTextualContentAs(home.resolve("licenses/ANTLR.txt"));
        }
      }
    }
  }

  private static List<Path> jarsIn(Path root) throws IOException {
    return jarsIn(root, Integer.MAX_VALUE);
  }

  private static List<Path> jarsIn(Path root, int depth) throws IOException {
    try (Stream<Path> files = Files.walk(root, depth)) {
      return files.filter(file -> file.toString().endsWith(".jar")).toList();
    }
  }

  @Test
  void hasTheJavadocOfWhatIsExportedAndOfNothingElse() {
    Path javadoc = home.resolve("docs/javadoc");
    assertThat(javadoc.resolve("index.html"))
        .content()
        .contains("org.filterchain.testkit", "org.filterchain.tasks");
    assertThat(javadoc.resolve("org.filterchain/org/filterchain/Chain.html"))
        .content()
        .contains("immutable, thread-safe and reusable");
    assertThat(
            javadoc
                .resolve("org.filterchain/org/filterchain")
                .toFile()
                .list((parent, name) -> !name.endsWith(".html")))
        .containsExactlyInAnyOrder("regex", "spi", "syntax", "text");
  }

  @Test
  void hasAManPageThatARealParserAccepts() throws IOException, InterruptedException {
    assumeTrue(Command.shell(folder, "command -v mandoc").run().exit() == 0);
    Path page = home.resolve("share/man/man1/filterchain.1");
    assertThat(Command.of(folder, "mandoc", "-Tlint", "-Wwarning", page).run().quietOutput())
        .isEmpty();
    assertThat(
            Command.of(folder, "mandoc", "-Tascii", page).run().quietOutput().replaceAll(".\b", ""))
        .containsSubsequence("\nSYNOPSIS", "\nOPTIONS", "--strict", "\nEXIT STATUS", "\nEXAMPLES")
        .contains("replaceregex '(a|b)' '[\\1]' flags=g");
  }
}
