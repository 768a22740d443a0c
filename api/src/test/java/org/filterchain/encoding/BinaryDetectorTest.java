package org.filterchain.encoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BinaryDetectorTest {
  private static boolean isBinary(byte[] bytes, Charset encoding) {
    return BinaryDetector.isBinary(bytes, bytes.length, encoding);
  }

  @Test
  void aPdfAndCompressedDataAreBinaryWithoutANul() {
    byte[] noise = new byte[2000];
    Random random = new Random(29);
    for (int i = 0; i < noise.length; i++) {
      noise[i] = (byte) (1 + random.nextInt(255));
    }
    assertThat(isBinary(noise, UTF_8)).isTrue();
    assertThat(isBinary(noise, ISO_8859_1)).isFalse();
    assertThat(isBinary("%PDF-1.5\r%âãÏÓ\r\n1 0 obj \n".getBytes(ISO_8859_1), UTF_8)).isTrue();
  }

  @Test
  void textInAnotherEncodingOrWithControlCharactersIsNot() {
    assertThat(isBinary("\33[31mcafé\33[0m\r\n".repeat(99).getBytes(ISO_8859_1), UTF_8)).isFalse();
    assertThat(isBinary("8=é\1".repeat(200).getBytes(UTF_8), UTF_8)).isFalse();
    String xml = "<?xml version=\"1.0\" encoding=\"IBM037\"?>" + "<a/>\n".repeat(99);
    assertThat(isBinary(xml.getBytes(Charset.forName("IBM037")), UTF_8)).isFalse();
  }
}
