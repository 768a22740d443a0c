package org.filterchain.it.command;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.filterchain.it.Command;
import org.filterchain.testing.Jars;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Behaviour that only a real process can show: signals, pipes, resource limits and locales. */
@Slow
class ProcessIT {
  /**
   * A chain that blocks at the last line, when the temporary file already has most of the result.
   */
  private static final String STALLING_CHAIN =
      "prefixlines x | filterreader classname=s.Stall classpath=../stall.jar";

  @TempDir Path folder;

  private Command.Result shell(String script) throws IOException, InterruptedException {
    return Command.shell(folder, script).run();
  }

  @ParameterizedTest
  @ValueSource(strings = {"TERM", "KILL"})
  void anEditThatIsKilledMidWayLosesNothing(String signal)
      throws IOException, InterruptedException {
    Jars.build(
        folder.resolve("stall.jar"),
        Map.of(
            "s/Stall.java",
            """
            package s; import java.io.*;
            public class Stall extends FilterReader { public Stall(Reader in) { super(in); }
              public int read() throws IOException { int c = in.read(); if (c == '!') { System.err.println("stalled"); while (true) java.util.concurrent.locks.LockSupport.park(); } return c; } }\
            """));
    Path work = Files.createDirectory(folder.resolve("work"));
    String old = "line\n".repeat(100_000) + "!";
    Files.writeString(work.resolve("f"), old);
    Process process = Command.filterchain(work, "apply", "-i", STALLING_CHAIN, "f").start();
    assertThat(process.errorReader().readLine()).isEqualTo("stalled");
    assertThat(work.toFile().list()).hasSize(2);
    shell("kill -" + signal + " " + process.pid()).quietOutput();
    process.waitFor();
    assertThat(Files.readString(work.resolve("f"))).isEqualTo(old);
    assertThat(work.toFile().list()).hasSize(signal.equals("TERM") ? 1 : 2);
  }

  @Test
  void aWriteThatTheSystemRefusesLeavesTheOldFile() throws IOException, InterruptedException {
    Path file = Files.writeString(folder.resolve("f"), "line\n".repeat(100_000));
    Command.Result result = shell("ulimit -f 100; filterchain apply -i 'prefixlines x' f");
    assertThat(result.err()).startsWith("f: cannot be written: ");
    assertThat(result.exit()).isEqualTo(3);
    assertThat(folder.toFile().list()).containsExactly("f");
    assertThat(file).hasSize(500_000);
  }

  @Test
  void aLivePipeGetsEachLineAsItComes() throws IOException, InterruptedException {
    Process process =
        Command.filterchain(
                folder,
                "apply",
                "expandproperties | replacetokens (token a 1) | replaceregex b c | linecontains 1 |"
                    + " fixcrlf lf")
            .start();
    for (String line : List.of("@a@b", "${open 1 @")) {
      process.outputWriter().append(line).append('\n').flush();
      assertThat(process.inputReader().readLine()).isEqualTo(line.replace("@a@b", "1c"));
    }
    process.outputWriter().close();
    assertThat(process.waitFor()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"en,", "de,", "de, -o /dev/stdout"})
  void aClosedPipeEndsTheRunQuietly(String language, String output)
      throws IOException, InterruptedException {
    assertThat(
            shell(
                    "yes 2>/dev/null | { LANGUAGE="
                        + language
                        + " filterchain apply trim "
                        + requireNonNullElse(output, "")
                        + "; echo $? > status; } | head -n 1; cat status")
                .quietOutput())
        .isEqualTo("y\n0\n");
  }

  @Test
  void aDeviceOrAPipeIsWrittenStraightThrough() throws IOException, InterruptedException {
    String script =
        "mkfifo p; cat p > got & echo a | filterchain apply trim -o p; wait; test -p p; echo old >"
            + " log; echo b | filterchain apply trim -o /dev/stdout >> log; cat got log";
    assertThat(shell(script).quietOutput()).isEqualTo("a\nold\nb\n");
  }

  @Test
  void nonAsciiNamesAndArgumentsWorkInTheCLocale() throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("script"),
        "mkdir src; echo é > src/東.txt; filterchain copy 'replacestring é ü' src ö 2>/dev/null; cat"
            + " ö/東.txt; rm -r src ö");
    assertThat(Command.shell(folder, "sh script").with("LC_ALL", "C").run().quietOutput())
        .isEqualTo("ü\n");
  }

  @Test
  void aNameThatIsNotUtf8KeepsItsBytes() throws IOException, InterruptedException {
    assumeTrue(System.getProperty("os.name").equals("Linux"));
    assertThat(
            shell(
                    "n=$(printf 'caf\\351'); mkdir src; echo ' a' > src/$n; filterchain copy trim"
                        + " src out 2>/dev/null; cat out/$n; rm -r src out")
                .quietOutput())
        .isEqualTo("a\n");
  }

  @ParameterizedTest
  @CsvSource({
    "trim byline=false,",
    "trim byline=false, --max-buffer=1G",
    "sortfilter, --max-buffer=1G"
  })
  void inputThatOutgrowsTheHeapIsAClearRefusal(String chain, String option)
      throws IOException, InterruptedException {
    Command.Result result =
        Command.shell(
                folder,
                "yes 2>/dev/null | filterchain apply '"
                    + chain
                    + "' "
                    + requireNonNullElse(option, ""))
            .with("JAVA_OPTS", "-Xmx48m")
            .run();
    assertThat(result.err())
        .contains("--max-buffer")
        .doesNotContain("OutOfMemoryError")
        .hasLineCount(1);
    assertThat(result.exit()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"git apply -p0 --whitespace=nowarn", "patch -s -p0 --binary"})
  void aDiffIsOneThatGitAndPatchApply(String tool) throws IOException, InterruptedException {
    assumeTrue(shell("command -v " + tool.split(" ")[0]).exit() == 0);
    String script =
        """
        mkdir src; cd src
        for n in a 'a b' 'q"\\' "$(printf 'l\\nf')" "$(printf 'caf\\351')"; do printf 'keep\\n one\\r\\n\\n last' > "$n"; done
        printf '\\357\\273\\277 marked\\n' > mark; printf ' \\351\\n' > latin; echo > blank; : > empty; ln -s a link
        cd ..; cp -R src old; chain='trim | ignoreblank'
        filterchain copy "$chain" src wanted 2>/dev/null
        filterchain move --diff --encoding ISO-8859-1 "$chain" old new | %1$s
        filterchain apply --diff --encoding UTF-8 "$chain" src | %1$s
        diff -r --no-dereference wanted new; diff -r --no-dereference wanted src; find old ! -type d 2>/dev/null; rm -rf ./*
        """;
    assertThat(shell(script.formatted(tool)).quietOutput()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "apply trim a",
        "apply trim < a",
        "concat trim b hard",
        "apply trim a -o /dev/stdout",
        "copy trim a /dev/stdout",
        "run b"
      })
  void anInputThatIsTheOutputIsRefused(String command) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("b"), "<project><concat><file file='a'/></concat></project>");
    Command.Result result =
        shell("ulimit -f 1000; echo a > a; ln a hard; filterchain " + command + " >> a");
    assertThat(result.err()).contains("the input is also the output");
    assertThat(result.exit()).isEqualTo(3);
    assertThat(folder.resolve("a")).hasContent("a\n");
  }

  @Test
  void aClosedPipeAmongTheDestinationsHidesNoFailure() throws IOException, InterruptedException {
    Command.Result result =
        shell(
            "mkdir src out; seq 200000 > src/a; echo '/*' > src/b; mkfifo out/a; head -c 1 out/a >"
                + " /dev/null & filterchain move stripjavacomments src out");
    assertThat(result.err()).contains("out/a: cannot be written", "src/b:1");
    assertThat(result.exit()).isEqualTo(3);
    assertThat(folder.resolve("src").toFile().list()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "echo a | filterchain apply trim -o $n",
        "mkdir $n; cd $n; echo a | filterchain apply trim -o out",
        "mkdir src; echo a > src/$n; filterchain run b.xml"
      })
  void aNameThatWouldBeGarbledIsRefused(String script) throws IOException, InterruptedException {
    assumeTrue(System.getProperty("os.name").equals("Linux"));
    Files.writeString(
        folder.resolve("b.xml"),
        "<project><copy todir='out' flatten='true'><fileset dir='src'/></copy></project>");
    Command.Result result =
        shell(
            "n=$(printf 'caf\\351'); ("
                + script
                + "); s=$?; find . | grep -a \"$(printf '\\357\\277\\275')\"; rm -r ./*; exit $s");
    assertThat(result.err()).contains("valid");
    assertThat(result.out()).isEmpty();
    assertThat(result.exit()).isGreaterThan(1);
  }

  @Test
  void aCallOfSystemExitIsAFailureAndLeavesNoTemporaryFile()
      throws IOException, InterruptedException {
    Command.Result result =
        shell(
            "seq 100000 > f; filterchain apply -i 'scriptfilter js \"if (self.token++ == 99999)"
                + " java.lang.System.exit(0)\"' f");
    assertThat(result.err()).contains("called exit()");
    assertThat(result.exit()).isEqualTo(3);
    assertThat(folder.toFile().list()).containsExactly("f");
  }

  @Test
  void inAStickyFolderAnotherUsersFileIsOverwrittenInPlace()
      throws IOException, InterruptedException {
    assumeTrue(shell("test $(id -u) = 0 && command -v setpriv").exit() == 0);
    Command.Result result =
        shell(
            "cp -R '"
                + Command.HOME
                + "' home; chmod 1777 .; echo ' a' > f; chmod 666 f; LANGUAGE=de setpriv --reuid 1"
                + " --regid 1 --clear-groups home/bin/filterchain apply -i trim f; cat f");
    assertThat(result.err()).startsWith("f: no rename is possible").hasLineCount(1);
    assertThat(result.out()).isEqualTo("a\n");
  }

  @Test
  void tstampHonoursSourceDateEpoch() throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("b.xml"),
        "<project><tstamp/><echo>${DSTAMP} ${TSTAMP} ${TODAY}</echo></project>");
    assertThat(
            Command.filterchain(folder, "run", "b.xml")
                .with("SOURCE_DATE_EPOCH", 86_460)
                .with("TZ", "Asia/Tokyo")
                .run()
                .quietOutput())
        .isEqualTo("19700102 0001 January 2 1970\n");
  }

  @Test
  void aFiltersNameGetsItsOwnErrorAlthoughAFileHasThatName()
      throws IOException, InterruptedException {
    Files.createDirectory(folder.resolve("replaceregex"));
    assertThat(Command.filterchain(folder, "apply", "replaceregex").run().err())
        .startsWith("chain:1:1: replaceregex")
        .contains("pattern");
  }

  @Test
  void aPrivateFileMovedOntoAWorldReadableOneInAnUnwritableFolderStaysPrivate()
      throws IOException, InterruptedException {
    assumeTrue(System.getProperty("user.name").equals("root"));
    String script =
        """
        chmod 755 .; cp -R '%s' home; mkdir own closed; echo secret | tee own/a own/b >/dev/null
        touch closed/mine closed/theirs; chmod 600 own/*; chmod 666 closed/*; chown -R 1:1 own closed/mine
        move() { setpriv --reuid 1 --regid 1 --clear-groups home/bin/filterchain move trim "$@" 2>&1 | grep -o 'no rename\\|as private'; }
        move own/a closed/mine; move own/b closed/theirs; stat -c '%%n %%a %%s' closed/* own/*
        """
            .formatted(Command.HOME);

    assertThat(Command.shell(folder, script).run().quietOutput())
        .isEqualTo("no rename\nas private\nclosed/mine 600 7\nclosed/theirs 666 0\nown/b 600 7\n");
  }
}
