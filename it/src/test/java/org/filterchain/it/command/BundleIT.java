package org.filterchain.it.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.filterchain.it.Command;
import org.filterchain.it.Folders;
import org.filterchain.testing.Jars;
import org.filterchain.testing.Jdks;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A bundle runs where there is no Java. */
@Slow
class BundleIT {
  /** Public, so that it can be read by {@code classconstants}. */
  public static final String CONSTANT = "found";

  @TempDir Path folder;

  static List<Path> jdks() throws IOException {
    return Jdks.all();
  }

  private Command.Result bundle(Path jdk, String arguments)
      throws IOException, InterruptedException {
    return Command.shell(folder, "umask 077; filterchain bundle " + arguments)
        .with("JAVA_HOME", jdk)
        .run();
  }

  private Command inBundle(String script) {
    return Command.shell(folder, script)
        .with("JAVA_HOME", "/nowhere")
        .with("PATH", folder.resolve("moved/bin") + ":/usr/bin:/bin");
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void withoutPluginsItIsSmallAndHasEveryOptionalModule(Path jdk)
      throws IOException, InterruptedException {
    assertThat(bundle(jdk, "made").exit()).isZero();
    Files.move(folder.resolve("made"), folder.resolve("moved"));
    Folders.write(folder, "v.toml", "a = 1");
    Folders.write(folder, "v.yml", "b: 2");
    Folders.write(folder, "v.json", "{\"c\": 3}");
    Folders.write(folder, "a.txt", "${a}${b}${c}");
    Folders.write(
        folder,
        "build.xml",
        "<project><tstamp><format property='m' pattern='MMMM' locale='de'/></tstamp></project>");
    Files.copy(
        Path.of("target/test-classes/org/filterchain/it/command/BundleIT.class"),
        folder.resolve("A.class"));

    String script =
        """
        filterchain apply -i --encoding IBM037 '' v.json
        filterchain apply -i --properties v.toml --properties v.yml --properties v.json expandproperties a.txt
        filterchain apply "scriptfilter js 'self.token += 4' | scriptfilter beanshell 'self.setToken(self.getToken() + 5)'" a.txt
        filterchain apply classconstants A.class
        filterchain run build.xml 2>&1 | grep -o -e '--add-modules jdk.localedata'
        """;
    assertThat(inBundle("set -e\n" + script).run().quietOutput())
        .isEqualTo("12345CONSTANT=found\n" + "--add-modules jdk.localedata\n");
    try (Stream<Path> tree = Files.walk(folder.resolve("moved"))) {
      List<Path> files = tree.filter(file -> !Files.isSymbolicLink(file)).toList();
      assertThat(files.stream().mapToLong(file -> file.toFile().length()).sum())
          .isLessThan(70_000_000);
      for (Path file : files) {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
            .as(file.toString())
            .isIn("rw-r--r--", "rwxr-xr-x");
      }
    }
  }

  @Test
  void itHasThePluginsAndTheModulesThatTheyNeed() throws IOException, InterruptedException {
    Path library =
        Jars.build(
            folder.resolve("day/lib.jar"),
            Map.of(
                "l/L.java",
                "package l; public class L { public static Object day(String text) { return"
                    + " java.sql.Date.valueOf(text); } }"));
    Folders.write(folder, "rules/r.chain", "recipe 'S.' | m | concatfilter prepend=texts/a.txt");
    Folders.write(folder, "rules/texts/a.txt", "1. ");
    Jars.plugin(
        folder.resolve("day/day.jar"),
        "day",
        "String.format(java.util.Locale.GERMANY, \"%tB\", l.L.day(token))",
        "",
        library);
    Jars.build(
        folder.resolve("m.jar"),
        Map.of(
            "module-info.java",
            "module m { requires org.filterchain; requires java.prefs; provides"
                + " org.filterchain.spi.Provider with p.P; }",
            "p/P.java",
            Jars.stringFilter("m", "token + '!'", "")));

    assertThat(
            bundle(Jdks.CURRENT, "--plugin-path day:m.jar:rules --add-modules java.naming moved")
                .exit())
        .isZero();

    assertThat(
            inBundle("rm -r day m.jar rules; filterchain apply 'day | r'")
                .input("2026-05-01")
                .run()
                .quietOutput())
        .isEqualTo("1. Mai!");
    assertThat(folder.resolve("moved/runtime/release")).content().contains("java.naming");
  }

  @Test
  void nothingIsWrittenOverFilesOrWithABrokenPlugin() throws IOException, InterruptedException {
    Folders.write(folder, "full/a.txt", "mine");
    Folders.write(folder, "broken.jar", "no zip");

    assertThat(bundle(Jdks.CURRENT, "full").err()).contains("full exists");
    assertThat(bundle(Jdks.CURRENT, "--plugin-path broken.jar new").err())
        .contains("broken.jar: it is not a valid jar");
    assertThat(bundle(Jdks.CURRENT, "--add-modules java.sqll new").err()).contains("\"java.sql\"");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("full", "broken.jar");
  }
}
