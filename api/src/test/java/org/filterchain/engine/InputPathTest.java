package org.filterchain.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputPathTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "work/src/a, src/a",
    "work/./lib/../src/a, src/a",
    "alias/src/a, src/a",
    "work/inner/a, src/a",
    "work/link, src/a",
    "work/outer/b, outer/b",
    "alias/outer/b, outer/b",
    "other/b, ../other/b",
    "alias/not/yet, not/yet"
  })
  void aFileHasOnePathHoweverItAndTheBaseAreNamed(String named, String expected)
      throws IOException {
    Files.createDirectories(folder.resolve("work/lib"));
    Files.createFile(Files.createDirectories(folder.resolve("work/src")).resolve("a"));
    Files.createFile(Files.createDirectories(folder.resolve("other")).resolve("b"));
    Files.createSymbolicLink(folder.resolve("alias"), Path.of("work"));
    Files.createSymbolicLink(folder.resolve("work/inner"), Path.of("src"));
    Files.createSymbolicLink(folder.resolve("work/link"), Path.of("src/a"));
    Files.createSymbolicLink(folder.resolve("work/outer"), Path.of("../other"));
    for (String base : List.of("work", "alias", "work/src/..")) {
      assertThat(InputPath.of(folder.resolve(named), folder.resolve(base))).isEqualTo(expected);
    }
  }
}
