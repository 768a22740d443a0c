package org.filterchain.ant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChainReaderTest {
  private static ChainReader reader(String chain, String input) {
    ChainReader reader = new ChainReader(new StringReader(input));
    reader.setChain(chain);
    return reader;
  }

  @Test
  void theChainFileRunsFirstAndValuesOfAnyTypeBecomeText(@TempDir Path folder) throws IOException {
    ChainReader reader = reader("suffixlines :${port}", "a");
    reader.setChainFile(Files.writeString(folder.resolve("chain"), "suffixlines ' file'").toFile());
    reader.setValues(Map.of("port", 8080));
    assertThat(AntBuild.read(reader)).isEqualTo("a file:8080");
  }

  @Test
  void skippingCountsFilteredCharacters() throws IOException {
    ChainReader reader = reader("prefixlines 123", "a");
    assertThat(reader.skip(2)).isEqualTo(2);
    assertThat(reader.read()).isEqualTo('3');
    assertThat(AntBuild.read(reader)).isEqualTo("a");
  }

  @Test
  void closingClosesTheInput() throws IOException {
    Reader input = new StringReader("a");
    ChainReader reader = new ChainReader(input);
    reader.setChain("trim");
    assertThat(AntBuild.read(reader)).isEqualTo("a");
    assertThatThrownBy(input::read).isInstanceOf(IOException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                | set chain or chainFile
          shout             | must be on the chain's plugin path
          headfilter ${n}   | define it in the build
          expandproperties  | ${v} has no value
          """)
  void aFailureNamesARemedyForABuildAndNotForTheJavaApi(String chain, String message) {
    ChainReader reader = reader(chain, "${v}");
    reader.setStrict(true);
    assertThatThrownBy(() -> AntBuild.read(reader))
        .hasMessageContaining(message)
        .hasMessageNotContaining("Chain.Builder");
  }
}
