package org.filterchain.it.command;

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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher changes nothing of what its caller gives, and copes with what that lacks. */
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
  void withoutCksumThereIsNoArchiveAndNoComplaint() throws IOException, InterruptedException {
    Command command =
        Command.filterchain(folder, "apply", "trim")
            .with("PATH", folder)
            .with("FILTERCHAIN_CACHE", "cache");
    Command.shell(folder, "ln -s $(command -v readlink dirname) .").run().quietOutput();
    assertThat(command.input(" a").run().quietOutput()).isEqualTo("a");
    assertThat(folder.resolve("cache")).doesNotExist();
  }
}
