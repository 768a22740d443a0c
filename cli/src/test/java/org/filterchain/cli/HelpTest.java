package org.filterchain.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.filterchain.cli.commands.Subcommands;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.options.Usage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class HelpTest extends CommandTest {
  private static final String CHAIN =
      "--file --untrusted -D --properties --env --strict --encoding --max-buffer --regex-timeout"
          + " --threads";
  private static final String WRITING =
      "--check --diff --must-change --output-encoding --bom --binary";
  private static final String FOLDER = "--include --exclude --follow-links";

  private String help(String command) {
    assertThat(run("", command, "--help")).isZero();
    return out.replaceAll("\\s+", " ");
  }

  @ParameterizedTest
  @CsvSource({
    "apply, CHAIN WRITING FOLDER --no-default-excludes --output --in-place",
    "edit, CHAIN WRITING FOLDER --no-ignore --files-from",
    "copy, CHAIN WRITING FOLDER --no-default-excludes --rename",
    "move, CHAIN WRITING FOLDER --no-default-excludes --rename",
    "concat, CHAIN WRITING --output",
    "properties, CHAIN --json --prefix",
    "explain, CHAIN",
    "render, FOLDER --only --escape --no-strict --check --diff -D --properties --encoding"
        + " --output-encoding --max-buffer",
    "run, -D --properties --env --strict --encoding --max-buffer --regex-timeout --threads --check"
        + " --diff --output-encoding --binary",
    "list, --names",
    "describe, ''",
    "schema, ''"
  })
  void aSubcommandKeepsTheOptionsThatWereReleased(String command, String options) {
    String released =
        options.replace("CHAIN", CHAIN).replace("WRITING", WRITING).replace("FOLDER", FOLDER)
            + " --plugin-path --debug --help";
    assertThat(Subcommands.named(command).usage().flags())
        .map(Flag::toString)
        .doesNotHaveDuplicates()
        .contains(released.strip().split(" "));
  }

  @Test
  void eachSubcommandExplainsTheGlobsThatItTakes() {
    assertThat(help("edit")).contains(".gitignore syntax").doesNotContain("Ant glob", "**/");
    assertThat(help("copy")).contains("Ant glob").doesNotContain(".gitignore syntax");
  }

  @Test
  void theOptionsThatMatterComeFirst() {
    assertThat(help("render")).containsSubsequence("Options:", "--only", "--include", "--debug");
    assertThat(help("edit")).containsSubsequence("Options:", "--include", "--diff", "--threads");
  }

  static Stream<String> subcommands() {
    return Subcommands.usages().stream().map(Usage::name);
  }

  @ParameterizedTest
  @MethodSource("subcommands")
  void helpMentionsNoOptionThatTheSubcommandLacks(String command) {
    List<String> own = new ArrayList<>();
    for (Flag flag : Subcommands.named(command).usage().flags()) {
      own.add(flag.toString());
      own.add("-" + flag.letter());
    }
    assertThat(help(command).split("[ ,.;]"))
        .filteredOn(word -> word.matches("--[a-z-]+|-[a-zA-Z]"))
        .isNotEmpty()
        .isSubsetOf(own);
  }

  @Test
  void aWarningRecommendsNoOptionThatTheSubcommandLacks() throws IOException {
    write("in/binary", "a\0b");
    write("in/.gitignore", "x");

    run("", "render", "@in/binary", "@rendered");
    assertThat(err).contains("--encoding").doesNotContain("--binary");
    run("", "copy", "trim", "@in/binary", "@copied");
    assertThat(err).contains("--encoding", "--binary");

    run("", "render", "--include", ".gitignore", "@in", "@out");
    assertThat(err).contains("default exclude").doesNotContain("--no-default-excludes");
    run("", "copy", "--include", ".gitignore", "trim", "@in", "@out");
    assertThat(err).contains("--no-default-excludes");
  }

  @ParameterizedTest
  @CsvSource({
    "schema a, \"a\" is one argument too many",
    "render a b c, \"c\" is one argument too many",
    "explain trim a b, \"b\" is one argument too many",
    "describe, an argument is missing",
    "copy trim a, an argument is missing",
    "concat -f chain, an argument is missing",
    "run, an argument is missing"
  })
  void theSynopsisDecidesHowManyOperandsAreAccepted(String line, String message) {
    assertThat(run("", line.split(" "))).isEqualTo(2);
    assertThat(err).contains(message);
  }
}
