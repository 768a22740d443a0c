package org.filterchain.it.parity;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.filterchain.it.Ant;
import org.filterchain.it.Command;
import org.filterchain.it.Folders;
import org.filterchain.testing.Slow;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Random projects give the same files, messages and failures in Ant with the drop-in and without
 * it.
 */
@Slow
class RandomProjectsIT {
  private static final int CASES = Sweeps.cases(200);
  private static final String LOG_SEPARATOR = "=== project ";

  @TempDir Path folder;

  @Sweep
  @Test
  void theDropInChangesNothing() throws IOException, InterruptedException {
    String[] alone = build("alone").split(LOG_SEPARATOR);
    String[] ours = build("ours", "-lib", Command.HOME.resolve("ant")).split(LOG_SEPARATOR);

    int succeeded = 0;
    for (int seed = 0; seed < CASES; seed++) {
      // Ant fails on an unclosed "${" that an earlier stage has produced; by design, we do not.
      if (!alone[seed + 1].contains("Syntax error in property")) {
        assertThat(ours[seed + 1]).as("the log of seed " + seed).isEqualTo(alone[seed + 1]);
        assertThat(
                Folders.differences(
                    folder.resolve("alone/" + seed), folder.resolve("ours/" + seed)))
            .as(
                "seed %d: %s",
                seed, Files.readString(folder.resolve("ours/" + seed + "/build.xml")))
            .isEmpty();
        if (!alone[seed + 1].contains("Failure for target")) {
          succeeded++;
        }
      }
    }
    assertThat(succeeded).isGreaterThan(CASES / 2);
    assertThat(Files.readAllLines(folder.resolve("ours/verbose.log"), ISO_8859_1))
        .filteredOn(line -> line.endsWith("Filterchain runs this chain"))
        .hasSizeGreaterThan(CASES);
  }

  /**
   * Runs Ant on all projects, and returns its log. Both runs use the same folder, since messages
   * and properties contain its path.
   */
  private String build(String name, Object... options) throws IOException, InterruptedException {
    Path work = folder.resolve("work");
    StringBuilder all =
        new StringBuilder("<project><record name='verbose.log' loglevel='verbose'/>");
    for (int seed = 0; seed < CASES; seed++) {
      new RandomProjects(seed).writeTo(work.resolve("" + seed));
      all.append(
          "<echo>%s</echo><subant buildpath='%d' failonerror='false'/>"
              .formatted(LOG_SEPARATOR, seed));
    }
    Files.writeString(
        work.resolve("build.xml"), all + "<echo>" + LOG_SEPARATOR + "</echo></project>");
    Command.Result result = Ant.command(work, options).run();
    assertThat(result.exit()).as(result.err()).isZero();
    Files.move(work, folder.resolve(name));
    // Parallel tasks print in any order.
    return Arrays.stream(result.out().split(LOG_SEPARATOR))
        .map(log -> log.lines().sorted().collect(Collectors.joining("\n", "\n", "\n")))
        .collect(Collectors.joining(LOG_SEPARATOR));
  }
}
