package org.filterchain.encoding.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.testing.Slow;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.filterchain.text.FilterException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Text that no filter changes keeps its bytes in every encoding, or the run fails. */
class AlternateCodesTest {
  private static byte[] copy(byte[] bytes, Charset charset, long maxBuffer) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Chain.builder()
        .maxBuffer(maxBuffer)
        .build()
        .apply(Text.of(new ByteArrayInputStream(bytes), charset, "in"))
        .writeTo(out);
    return out.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "IBM037, 81258225",
    "IBM037, 81158215",
    "windows-31j, 41ed400a41ed40",
    "windows-31j, 879081e6",
    "x-IBM939, 810e45620f25810e45620f25",
    "ISO-2022-JP, 411b244230211b28420a",
    "x-ISCII91, 41a4ea"
  })
  void eitherCodeOfACharacterIsKept(String encoding, String hex) throws IOException {
    byte[] bytes = HexFormat.of().parseHex(hex.repeat(20));
    assertThat(copy(bytes, Charset.forName(encoding), 64)).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource({
    "IBM037, 812582158325, 2",
    "windows-31j, 0a0a81e08790, 3",
    "ISO-2022-JP, 0a1b244030211b2842, 2"
  })
  void twoCodesForOneCharacterAndAnUnusualShiftSequenceAreRefused(
      String encoding, String hex, int line) {
    assertThatThrownBy(() -> copy(HexFormat.of().parseHex(hex), Charset.forName(encoding), 1 << 20))
        .hasMessageStartingWith("in:" + line + ": this line has a code");
  }

  @Test
  void anotherOutputEncodingTakesBothCodes() throws IOException {
    Text text =
        Text.of(
            new ByteArrayInputStream(HexFormat.of().parseHex("81258215")),
            Charset.forName("IBM037"),
            "in");
    assertThat(text.encodedAs(UTF_8).openStream()).hasContent("a\nb\n");
  }

  @Test
  void aCesuPairIsReadWholeWhereverABlockEnds() throws IOException {
    Charset cesu = Charset.forName("CESU-8");
    byte[] bytes = "a😀".repeat(50).getBytes(cesu);
    assertThat(copy(bytes, cesu, 64)).isEqualTo(bytes);
    assertThatThrownBy(() -> copy(HexFormat.of().parseHex("0aedb280"), cesu, 64))
        .hasMessageStartingWith("in:2: this line is not valid CESU-8");
  }

  static Stream<Charset> encodings() {
    return Charset.availableCharsets().values().stream()
        .filter(charset -> charset.canEncode() && !charset.name().contains("UTF"));
  }

  @Slow
  @Sweep
  @ParameterizedTest
  @MethodSource("encodings")
  void randomTextIsKeptOrRefusedAndWhatTheJdkWritesIsKept(Charset charset) throws IOException {
    Random random = new Random(charset.name().hashCode());
    for (int round = 0; round < Sweeps.cases(20); round++) {
      byte[] bytes = new byte[1 + random.nextInt(80)];
      random.nextBytes(bytes);
      try {
        assertThat(copy(bytes, charset, 64)).isEqualTo(bytes);
      } catch (FilterException e) {
        assertThat(e).hasMessageMatching("in:\\d+: (this line|the result holds).*");
      }
      StringBuilder text = new StringBuilder();
      new String(bytes, charset)
          .codePoints()
          .filter(c -> c != 0xFFFD && charset.newEncoder().canEncode(Character.toString(c)))
          .forEach(text::appendCodePoint);
      byte[] jdkBytes = text.toString().getBytes(charset);
      if (Arrays.equals(new String(jdkBytes, charset).getBytes(charset), jdkBytes)) {
        assertThat(copy(jdkBytes, charset, 64)).isEqualTo(jdkBytes);
      }
    }
  }
}
