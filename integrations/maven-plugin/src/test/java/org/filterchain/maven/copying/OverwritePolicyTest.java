package org.filterchain.maven.copying;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverwritePolicyTest {
  /**
   * These are the results of maven-resources-plugin 3.3.1, and of 3.5.0 where content is compared.
   */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # changeDetection, overwrite, compares content, filtered, destination, written
          ,          false, false, false, newer,   false
          ,          false, false, false, older,   true
          ,          false, false, true,  newer,   true
          ,          true,  false, false, newer,   true
          ,          false, true,  false, newer,   true
          timestamp, false, true,  true,  newer,   false
          timestamp, false, true,  false, older,   true
          never,     false, true,  true,  older,   false
          never,     false, true,  false, missing, true
          """)
  void theSettingsDecideWhetherADestinationIsWritten(
      String changeDetection,
      boolean overwrite,
      boolean comparesContent,
      boolean filtered,
      String destination,
      boolean written,
      @TempDir Path folder)
      throws IOException {
    Path source = file(folder.resolve("source"), 20_000);
    file(folder.resolve("older"), 10_000);
    file(folder.resolve("newer"), 30_000);
    OverwritePolicy policy = OverwritePolicy.of(changeDetection, overwrite, comparesContent);
    assertThat(policy.shouldWrite(source, filtered, folder.resolve(destination)))
        .isEqualTo(written);
  }

  private static Path file(Path path, long modifiedMillis) throws IOException {
    return Files.setLastModifiedTime(Files.createFile(path), FileTime.fromMillis(modifiedMillis));
  }

  @Test
  void anUnknownChangeDetectionListsTheKnownOnes() {
    assertThatThrownBy(() -> OverwritePolicy.of("size", false, false))
        .hasMessageContainingAll(
            "\"size\"", "content, timestamp, timestamp+content, always or never");
  }
}
