package org.filterchain.it.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.filterchain.it.Command;
import org.filterchain.testing.Jdks;
import org.filterchain.testing.Slow;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files with ACLs on the real disk stay intact under signals, low resource limits and two
 * concurrent runs.
 */
@Slow
class WriteSafetyIT {
  private static final int FILES = 400;
  private static final String EDIT = "filterchain edit 'replacestring old new' d";

  @TempDir Path folder;
  private String originalAcls;

  private Command.Result shell(String script) throws IOException, InterruptedException {
    return Command.shell(folder, script).run();
  }

  /** Half the files have an ACL of their own, and all would inherit another from their folder. */
  @BeforeEach
  void aTreeWithAcls() throws IOException, InterruptedException {
    Files.createDirectory(folder.resolve("d"));
    fill();
    String script = "chmod 640 d/*; setfacl -m u:1:rw d/*[02468] && setfacl -dm u:2:rwx d";
    assumeTrue(shell(script).exit() == 0);
    originalAcls = shell("getfacl -n d/*").quietOutput();
  }

  private void fill() throws IOException {
    for (int i = 0; i < FILES; i++) {
      Files.writeString(file(i), "old one\n");
    }
  }

  private Path file(int number) {
    return folder.resolve("d/" + (1000 + number));
  }

  /**
   * Returns the files' contents, after checking that there is no extra file and that no ACL has
   * changed.
   */
  private List<String> contents() throws IOException, InterruptedException {
    assertThat(folder.resolve("d").toFile().list()).hasSize(FILES);
    assertThat(shell("getfacl -n d/*").quietOutput()).isEqualTo(originalAcls);
    return shell("cat d/*").quietOutput().lines().toList();
  }

  @Sweep
  @ParameterizedTest
  @ValueSource(strings = {"INT", "TERM", "HUP"})
  void aSignalLeavesEachFileOldOrNew(String signal) throws IOException, InterruptedException {
    Random random = new Random(signal.hashCode());
    int interruptedRuns = 0;
    for (int round = 0; round < Sweeps.cases(3); round++) {
      fill();
      Path trigger = file(random.nextInt(FILES / 8));
      // A terminal signals the whole process group.
      Process edit = Command.shell(folder, "exec setsid env --default-signal " + EDIT).start();
      while (edit.isAlive() && Files.readString(trigger).startsWith("old")) {
        Thread.sleep(1);
      }
      shell("kill -" + signal + " -" + edit.pid());
      int status = edit.waitFor();

      List<String> contents = contents();
      assertThat(contents).hasSize(FILES).isSubsetOf("old one", "new one");
      assertThat(status != 0 || !contents.contains("old one")).isTrue();
      if (contents.contains("old one")) {
        interruptedRuns++;
      }
    }
    assumeTrue(interruptedRuns > 0, "each run ended before its signal");
  }

  @Sweep
  @Test
  void aBuildStartsNoFurtherWriteAfterASignal() throws IOException, InterruptedException {
    String tasks = "<echo file='out/a'>1</echo><echo file='out/a'>2</echo>".repeat(2000);
    Files.writeString(folder.resolve("build.xml"), "<project>" + tasks + "</project>");
    for (int round = 0; round < Sweeps.cases(6); round++) {
      Files.deleteIfExists(folder.resolve("out/a"));
      Process build = Command.filterchain(folder, "run", "build.xml").start();
      while (build.isAlive() && Files.notExists(folder.resolve("out/a"))) {
        Thread.sleep(1);
      }
      Thread.sleep(100);
      build.destroy();
      build.waitFor();

      assertThat(folder.resolve("out").toFile().list()).containsExactly("a");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--nofile=40", "--nofile=64", "--fsize=100"})
  void aLowLimitOnlySlowsTheRun(String limit) throws IOException, InterruptedException {
    assertThat(shell("prlimit " + limit + " " + EDIT).err())
        .isEqualTo("400 written, 0 unchanged, 0 binary\n");
    assertThat(contents()).hasSize(FILES).containsOnly("new one");
  }

  @Test
  void aLimitOnProcessesOnlySlowsTheRun() throws IOException, InterruptedException {
    assumeTrue(System.getProperty("user.name").equals("root"));
    shell("chmod 755 .; cp -R '" + Command.HOME + "' home; chown -R 54321:54321 d").quietOutput();
    originalAcls = shell("getfacl -n d/*").quietOutput();

    Command.Result result =
        Command.shell(
                folder,
                "setpriv --reuid 54321 --regid 54321 --clear-groups prlimit --nproc=22 home/bin/"
                    + EDIT)
            .with("JAVA_OPTS", "-XX:ActiveProcessorCount=2")
            .run();

    assertThat(result.err()).isEqualTo("400 written, 0 unchanged, 0 binary\n");
    assertThat(contents()).hasSize(FILES).containsOnly("new one");
  }

  @Test
  void ofTwoRunsAtOnceEachChangeIsKeptOrReported() throws IOException, InterruptedException {
    shell(EDIT + " 2>first & filterchain edit 'replacestring one two' d 2>second; wait");

    List<String> contents = contents();
    String first = Files.readString(folder.resolve("first"));
    String second = Files.readString(folder.resolve("second"));
    assertThat(contents).hasSize(FILES).isSubsetOf("new two", "new one", "old two");
    assertThat(IntStream.range(0, FILES))
        .allSatisfy(
            i -> {
              String failure = "d/" + (1000 + i) + ": cannot be written";
              assertThat(contents.get(i).contains("old")).isEqualTo(first.contains(failure));
              assertThat(contents.get(i).contains("one")).isEqualTo(second.contains(failure));
            });
  }

  @Test
  void twoOppositeMovesLeaveEachFileSomewhere() throws IOException, InterruptedException {
    shell("cp -a d e; filterchain move '' d e & filterchain move '' e d; wait");

    assertThat(shell("find . -type f | cut -d/ -f3 | sort -u").quietOutput()).hasLineCount(FILES);
  }

  @Test
  void aLockThatTheCallerHoldsDoesNotStopTheRun() throws IOException, InterruptedException {
    shell("flock d/1000 " + EDIT + "/1000");

    assertThat(contents()).startsWith("new one", "old one");
  }

  static List<Path> jdks() throws IOException {
    return Jdks.all();
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void aclsAreKeptWithoutAJvmWarningAndWithoutAPlaceToUnpackJna(Path jdk)
      throws IOException, InterruptedException {
    Command.Result result =
        Command.shell(folder, EDIT)
            .with("JAVA_HOME", jdk)
            .with("JAVA_OPTS", "-Djna.tmpdir=/dev/null/none")
            .run();

    assertThat(result.err()).isEqualTo("400 written, 0 unchanged, 0 binary\n");
    assertThat(contents()).containsOnly("new one");
  }
}
