package org.filterchain.it.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.filterchain.it.Command;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The launcher passes on its caller's arguments and environment unchanged, and copes with missing
 * tools, locales and streams.
 */
@Slow
class LauncherIT {
  @TempDir Path folder;

  @Test
  void theChainSeesTheCallersVariables() throws IOException, InterruptedException {
    List<String> names =
        Pattern.compile("\\b([a-z_]+)=|\\b(?:for|read -r) ([a-z]+)")
            .matcher(Files.readString(Command.HOME.resolve("bin/filterchain")))
            .results()
            .map(found -> requireNonNullElse(found.group(1), found.group(2)))
            .toList();
    Command command =
        Command.filterchain(folder, "apply", "--env", "expandproperties").with("LC_ALL", "C");
    names.forEach(name -> command.with(name, "mine"));
    String template = names.stream().map(name -> "${" + name + "}").collect(Collectors.joining());
    assertThat(names).contains("version", "home");
    assertThat(command.input(template + "${LC_ALL}").run().quietOutput())
        .isEqualTo("mine".repeat(names.size()) + "C");
  }

  @Test
  void aValueThatIsNotUtf8KeepsItsBytes() throws IOException, InterruptedException {
    assumeTrue(System.getProperty("os.name").equals("Linux"));
    String script =
        "printf '${v}' | v=$(printf '\\351') filterchain apply --env expandproperties | od -An"
            + " -tx1";
    assertThat(Command.shell(folder, script).run().quietOutput()).isEqualTo(" e9\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"LC_CTYPE=UTF-8", "LANG=xx_XX", "LANG=xx_XX.ISO-8859-1", "LANG=xx_XX.UTF-8@euro"})
  void anArgumentSurvivesALocaleThatIsNotInstalled(String locale)
      throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("script"),
        "unset LC_ALL LC_CTYPE; " + locale + " filterchain apply 'prefixlines é'");
    assertThat(Command.shell(folder, "sh script").input("a").run().out()).isEqualTo("éa");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XX:MaxHeapSize=20m", "-XX:MaxRAM=40m", "@options", "-Da='b'"})
  void anyWayToSizeTheHeapWorks(String option) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("options"), "-Xmx20m -XX:+UseG1GC");
    assertThat(
            Command.filterchain(folder, "apply", "trim")
                .with("JAVA_OPTS", option)
                .input(" a")
                .run()
                .quietOutput())
        .isEqualTo("a");
  }

  @Test
  void withoutCksumThereIsNoCdsArchiveAndNoMessage() throws IOException, InterruptedException {
    Command command =
        Command.filterchain(folder, "apply", "trim")
            .with("PATH", folder)
            .with("FILTERCHAIN_CACHE", "cache");
    Command.shell(folder, "ln -s $(command -v readlink dirname) .").run().quietOutput();
    assertThat(command.input(" a").run().quietOutput()).isEqualTo("a");
    assertThat(folder.resolve("cache")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "JAVA_OPTS=-Xmx1k |",
        "JAVA_OPTS=-verbose:class | a",
        "JAVA_TOOL_OPTIONS=-Xlog:gc | a"
      })
  void whatTheJvmPrintsStaysOutOfTheResult(String setting, String result)
      throws IOException, InterruptedException {
    assertThat(Command.shell(folder, setting + " filterchain apply trim").input(" a").run().out())
        .isEqualTo(requireNonNullElse(result, ""));
  }

  @Test
  void aThreadDumpStaysOutOfTheResult() throws IOException, InterruptedException {
    Process process = Command.filterchain(folder, "apply", "trim").start();
    process.getOutputStream().write(" a\n".getBytes(UTF_8));
    process.getOutputStream().flush();
    assertThat(process.getInputStream().readNBytes(2)).asString().isEqualTo("a\n");

    Command.shell(folder, "kill -QUIT " + process.pid()).run().quietOutput();

    assertThat(process.errorReader().lines().anyMatch(line -> line.startsWith("Full thread dump")))
        .isTrue();
    process.getOutputStream().close();
    assertThat(process.getInputStream()).isEmpty();
  }

  @Test
  void aClosedStreamIsAnError() throws IOException, InterruptedException {
    Files.writeString(folder.resolve("o"), "old");

    Command.Result result = Command.shell(folder, "filterchain apply '' -o o <&-").run();

    assertThat(result.err()).startsWith("standard input: cannot be read");
    assertThat(folder.resolve("o")).hasContent("old");
    assertThat(Command.shell(folder, "filterchain apply '' o >&-").run().exit()).isEqualTo(3);
    assertThat(Command.shell(folder, "filterchain apply '' o 2>&-").run().quietOutput())
        .isEqualTo("old");
  }

  @Test
  void theCdsArchiveHoldsNoLockIgnoresTheTimeZoneAndIsRebuiltIfDamaged()
      throws IOException, InterruptedException {
    String script =
        """
        export FILTERCHAIN_CACHE=cache
        made() { for i in $(seq 600); do [ -z "$(find cache -name making)" ] && break; sleep 0.2; done; find cache -name '*.jsa'; }
        bash -c 'exec 200>lock; flock 200; filterchain --version >/dev/null'
        flock -n lock echo free
        archive=$(made); sum=$(ls -i "$archive")
        TZ=XYZ-9 filterchain --version >/dev/null; [ "$(ls -i "$(made)")" = "$sum" ] && echo kept
        chmod u+w "$archive"; head -c 4000000 /dev/urandom | dd of="$archive" bs=4096 seek=10 conv=notrunc 2>/dev/null
        damaged=$(cksum <"$archive"); echo ' runs' | filterchain apply trim
        [ "$(cksum <"$(made)")" != "$damaged" ] && echo renewed
        """;

    assertThat(Command.shell(folder, script).run().quietOutput())
        .isEqualTo("free\nkept\nruns\nrenewed\n");
  }
}
