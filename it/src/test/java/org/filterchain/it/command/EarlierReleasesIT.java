package org.filterchain.it.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.filterchain.it.Command;
import org.filterchain.it.Transcript;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The chain files and command lines of each release still work. Each folder of {@code src/released}
 * has what that release printed for them, and is never edited.
 */
@Slow
class EarlierReleasesIT {
  @TempDir Path folder;

  static List<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(Command.ROOT.resolve("it/src/released"))) {
      return folders.toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void eachCommandPrintsWhatItPrintedInThatRelease(Path release)
      throws IOException, InterruptedException {
    Command.of(folder, "cp", "-R", release + "/.", ".").run().quietOutput();
    List<Transcript.Entry> entries =
        Transcript.parse(Files.readString(release.resolve("transcript")));
    assertThat(entries).isNotEmpty();
    for (Transcript.Entry entry : entries) {
      entry.check(folder);
    }
  }
}
