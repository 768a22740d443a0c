package org.filterchain.classconstants;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.classconstants.reading.ClassConstants;
import org.filterchain.spi.Example;
import org.filterchain.spi.Provider;
import org.filterchain.testkit.ProviderContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassConstantsTest extends ProviderContract {
  private static final String LINES =
      "N=4000000000\nB=1\nD=1.5\nS=東京 \\\"x\\\"\\n\nHALF=\\ud83d\n"
          .replace("\n", System.lineSeparator());

  /** Has constants of each kind, and one field that is not a constant. */
  static final class Sample {
    static final long N = 4_000_000_000L;
    static final boolean B = true;
    static final double D = 1.5;
    static final String S = "東京 \"x\"\n";
    static final String HALF = "" + (char) 0xD83D;
    int variable = 4;
  }

  ClassConstantsTest() {
    super(new ClassConstants());
  }

  private static byte[] classFile() {
    try (InputStream in = Sample.class.getResourceAsStream("ClassConstantsTest$Sample.class")) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected List<Example> examples(Provider provider) {
    return List.of(Example.of("classconstants", new String(classFile(), ISO_8859_1), LINES));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "ISO-8859-1", "UTF-16"})
  void readsBytesWhateverTheEncoding(String encoding) throws IOException {
    Text file = Text.of(new ByteArrayInputStream(classFile()), Charset.forName(encoding), "in");
    assertThat(Chain.of(ClassFilters.classConstants()).apply(file).read()).isEqualTo(LINES);
  }

  @Test
  void refusesInputThatIsNotAClassFile() {
    assertThatThrownBy(() -> Chain.parse("classconstants").apply("text"))
        .hasMessageContaining("not a valid class file");
  }
}
