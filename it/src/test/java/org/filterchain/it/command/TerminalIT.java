package org.filterchain.it.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.filterchain.it.Command;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The command on a real terminal, which util-linux's {@code script} provides. */
@Slow
class TerminalIT {
  /**
   * On each line: the keys typed after the command's name (→ is Tab), and the command line that
   * results ($ marks its end).
   */
  private static final String COMPLETION_CASES =
      """
      desc→                                 ¦describe $
      apply 'trim | headf→→                 ¦apply 'trim | headfilter$
      apply "trim|tailf→ sk→3" no→          ¦apply "trim|tailfilter skip=3" notes.txt $
      apply 'fixcrlf tab=r→ | linec→→→      ¦apply 'fixcrlf tab=remove | linecontains$
      apply 'tokenfilter (stringt→) | nope→→¦apply 'tokenfilter (stringtokenizer) | nope$
      apply 'trim | headfilter'→→           ¦apply 'trim | headfilter'$
      apply 'trim | no→                     ¦apply 'trim | no$
      apply --encoding=utf-16l→--bom r→     ¦apply --encoding=utf-16le --bom remove $
      apply --file=no→                      ¦apply --file=notes.txt $
      """;

  @TempDir Path folder;

  @BeforeEach
  void needsScript() throws IOException, InterruptedException {
    assumeTrue(Command.shell(folder, "script --version").run().out().contains("util-linux"));
  }

  /** Returns all that a shell's commands write to their terminal. */
  private String onTerminal(String commands) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("commands"), commands);
    return Command.shell(folder, "script -qec 'sh commands' /dev/null")
        .with("TERM", "xterm")
        .run()
        .quietOutput()
        .replace("\r\n", "\n");
  }

  /**
   * Each shell is set up so that Ctrl-T appends the command line to the file "lines", and clears
   * it.
   */
  static Stream<Arguments> shells() {
    return Stream.of(
        Arguments.of(
            "bash",
            "--noprofile --rcfile .zshrc",
            """
            . "$SHARE/bash-completion/completions/filterchain"
            bind -x '"\\C-t": printf "%s$\\n" "$READLINE_LINE" >>lines; READLINE_LINE='
            """),
        Arguments.of(
            "zsh",
            "-d",
            """
            fpath=("$SHARE/zsh/site-functions" $fpath); autoload compinit; compinit -u -D
            unsetopt auto_menu
            note() { print -r -- "$BUFFER\\$" >>lines; BUFFER= }; zle -N note; bindkey -e; bindkey '^T' note
            zle-line-init() { : >ready }; zle -N zle-line-init
            """));
  }

  @ParameterizedTest
  @MethodSource("shells")
  void completionOnlyAppendsToTheLine(String shell, String options, String startup)
      throws IOException, InterruptedException {
    assumeTrue(Command.shell(folder, "command -v " + shell).run().exit() == 0);
    Files.writeString(folder.resolve(".zshrc"), startup + "PROMPT_COMMAND=': >ready'\n");
    Files.createFile(folder.resolve("notes.txt"));
    List<String[]> rows = COMPLETION_CASES.lines().map(row -> row.split("¦")).toList();
    Files.writeString(
        folder.resolve("keys"),
        rows.stream()
                .map(row -> "filterchain " + row[0].strip().replace('→', '\t') + "\024")
                .collect(Collectors.joining())
            + "exit\n");
    String typist =
        "{ until [ -f ready ]; do sleep 0.1; done; cat keys; until [ -f done ]; do sleep 0.1; done;"
            + " }";
    Command.shell(
            folder, typist + " | script -qec '" + shell + " " + options + "; : >done' /dev/null")
        .with("TERM", "xterm")
        .with("HOME", folder)
        .with("ZDOTDIR", folder)
        .with("SHARE", Command.HOME.resolve("share"))
        .run();
    assertThat(Files.readAllLines(folder.resolve("lines")))
        .isEqualTo(rows.stream().map(row -> "filterchain " + row[1]).toList());
  }

  @Test
  void helpFitsTheTerminalAndInAPipeEightyColumns() throws IOException, InterruptedException {
    for (Map.Entry<String, Integer> page :
        Map.of("list", 50, "copy -h", 50, "describe trim", 50, "", 50, "list | cat", 80)
            .entrySet()) {
      String shown = onTerminal("stty cols 50; filterchain " + page.getKey() + "; true");
      assertThat(shown.lines().mapToInt(String::length).max().orElseThrow())
          .as(shown)
          .isBetween(page.getValue() - 5, page.getValue());
    }
  }

  /** The script filter sleeps, so that the run is long enough to show progress on any machine. */
  @ParameterizedTest
  @CsvSource({
    "apply -f slow big -o out, true",
    "apply -f slow big >out, true",
    "apply -f slow <big >/dev/null, true",
    "apply -f slow -i big, true",
    "apply -f slow big, false",
    "apply -f slow big | cat, false",
    "copy -f slow big /dev/stdout, false"
  })
  void oneLargeFileShowsProgressButNeverAmidItsOutput(String arguments, boolean shown)
      throws IOException, InterruptedException {
    Files.writeString(folder.resolve("big"), "first\n" + "x\n".repeat(1 << 20));
    Files.writeString(
        folder.resolve("slow"),
        "headfilter 999999 | containsregex '^first|^y' | scriptfilter beanshell"
            + " 'Thread.sleep(600)'");
    String screen = onTerminal("filterchain " + arguments);
    if (shown) {
      assertThat(screen).matches("(\r\033\\[K\\d+% of 2 MiB)+\r\033\\[K");
    } else {
      assertThat(screen).isEqualTo("first\n");
    }
  }
}
