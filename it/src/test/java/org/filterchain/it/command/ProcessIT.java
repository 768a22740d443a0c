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
import org.filterchain.it.Jars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a real process shows: signals, pipes, limits and locales. */
class ProcessIT {
  /** Holds the run at the last line, when the temporary file has most of the result. */
  private static final String STALLING =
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
    Process process = Command.filterchain(work, "apply", "-i", STALLING, "f").start();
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

  @Test
  void aClosedPipeEndsTheRunQuietly() throws IOException, InterruptedException {
    assertThat(
            shell(
                    "yes 2>/dev/null | { filterchain apply trim; echo $? > status; } | head -n 1;"
                        + " cat status")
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
  void namesAndArgumentsThatAreNotAsciiWorkInABareLocale()
      throws IOException, InterruptedException {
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

  @Test
  void aDiffIsOneThatGitCanApply() throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("a"), "keep\n".repeat(9) + " one\r\n\n" + "keep\n".repeat(9) + " last");
    Files.writeString(folder.resolve("b"), "\n");
    assumeTrue(shell("git --version").exit() == 0);
    shell("filterchain apply --diff 'trim | ignoreblank' a b | git apply -p0 --whitespace=nowarn")
        .quietOutput();
    assertThat(Files.readString(folder.resolve("a")))
        .isEqualTo("keep\n".repeat(9) + "one\r\n" + "keep\n".repeat(9) + "last");
    assertThat(folder.resolve("b")).isEmptyFile();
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
}
