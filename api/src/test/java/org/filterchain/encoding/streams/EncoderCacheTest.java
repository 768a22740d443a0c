package org.filterchain.encoding.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.filterchain.Text;
import org.filterchain.testing.Slow;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncoderCacheTest {
  /** Enough text for the encoder to start using the cache. */
  private static final String LEAD = "a\n".repeat(1 << 18);

  private static byte[] encode(String text, Charset charset) throws IOException {
    try (InputStream bytes = Text.of(text, "in").encodedAs(charset).openStream()) {
      return bytes.readAllBytes();
    }
  }

  @Slow
  @ParameterizedTest
  @ValueSource(
      strings = {
        "GB18030",
        "GBK",
        "GB2312",
        "Big5",
        "Shift_JIS",
        "windows-31j",
        "EUC-JP",
        "EUC-KR"
      })
  void eachCharacterGetsTheJdksBytesBeforeAndAfterItIsCached(String name) throws IOException {
    Charset charset = Charset.forName(name);
    CharsetEncoder encoder = charset.newEncoder();
    String all =
        IntStream.range(0, 0x21000)
            .mapToObj(Character::toString)
            .filter(encoder::canEncode)
            .collect(Collectors.joining());
    String text = LEAD + all + "x" + all;
    assertThat(EncoderCache.supports(charset)).isTrue();
    assertThat(Arrays.mismatch(encode(text, charset), text.getBytes(charset))).isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource({"한, D55C", "𝄞, 1D11E"})
  void aCharacterThatTheEncodingLacksIsRefusedWithItsLine(String character, String code) {
    assertThatThrownBy(() -> encode(LEAD + "中" + character, Charset.forName("GBK")))
        .hasMessageStartingWith("in:262145: the result holds U+" + code);
  }
}
