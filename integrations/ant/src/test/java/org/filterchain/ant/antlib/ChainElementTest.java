package org.filterchain.ant.antlib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.filterchain.ant.AntBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChainElementTest {
  @TempDir Path folder;

  @Test
  void stagesComeFromRefidFilePipeAndNestedElementsInThatOrder() throws IOException {
    Files.writeString(folder.resolve("chain.txt"), "suffixlines ' file'");
    AntBuild build =
        AntBuild.plain(
            folder,
            """
            <filterchain id='other'><suffixlines suffix=' replaced'/></filterchain>
            <filterchain id='other'><suffixlines suffix=' refid'/></filterchain>
            <filterchain id='c'>
              <fc:chain pipe="suffixlines ' pipe'" file='chain.txt' refid='other'><suffixlines suffix=' nested'/></fc:chain>
            </filterchain>
            """);
    assertThat(build.filter("a")).isEqualTo("a refid file pipe nested");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          refid="missing"                       | no filterchain has the id "missing"
          pipe="shout"                          | must be on the chain's plugin path
          pipe="expandproperties" strict="true" | ${v} has no value
          """)
  void aMistakeFailsTheTask(String attributes, String message) throws IOException {
    AntBuild build =
        AntBuild.plain(folder, "<filterchain id='c'><fc:chain " + attributes + "/></filterchain>");
    assertThatThrownBy(() -> build.filter("${v}")).hasMessageContaining(message);
  }

  @Test
  void autoEscapeWarnsThatItLacksFileNames() throws IOException {
    AntBuild build =
        AntBuild.plain(
            folder,
            "<filterchain id='c'><fc:chain pipe='expandproperties escape=auto'/></filterchain>");
    assertThat(build.filter("a")).isEqualTo("a");
    assertThat(build.log()).anyMatch(line -> line.contains("escape=auto is not told the names"));
  }
}
