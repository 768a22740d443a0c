package org.filterchain.encoding.streams;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.List;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.testing.TestProviders;
import org.filterchain.text.Block;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** XML is read and written in the encoding that it declares, and no byte is silently replaced. */
class DeclaredEncodingTest {
  private static final String XML = "<?xml version='1.0' encoding='%s'?>\n<a>";

  private static Chain prepending(String text) {
    return TestProviders.chainOf(
            (in, context) -> {
              if (!Block.of(text).isAscii()) {
                context.requireUtf8();
              }
              Iterator<Block> first = List.of(Block.of(text)).iterator();
              return () -> first.hasNext() ? first.next() : in.read();
            })
        .build();
  }

  private static byte[] bytesOf(Text text) throws IOException {
    try (InputStream in = text.openStream()) {
      return in.readAllBytes();
    }
  }

  private static Text text(byte[] bytes) {
    return Text.of(new ByteArrayInputStream(bytes), "in");
  }

  @ParameterizedTest
  @CsvSource({
    "IBM037, IBM037, é",
    "ebcdic-cp-be, IBM500, [",
    "KOREAN, EUC-KR, 한",
    "ISO-8859-8-I, ISO-8859-8, א"
  })
  void anInputMayDeclareAnyEncodingNameThatAChainFileMay(
      String declared, String saved, String letter) throws IOException {
    String xml = XML.formatted(declared) + letter;

    assertThat(bytesOf(prepending(letter).apply(text(xml.getBytes(saved)))))
        .isEqualTo((letter + xml).getBytes(saved));
  }

  @Test
  void onlyAsciiCanBeInsertedIntoAnUnknownEncoding() throws IOException {
    byte[] xml = XML.formatted("klingon").getBytes(UTF_8);

    assertThat(bytesOf(prepending("a").apply(text(xml)))).startsWith('a').endsWith(xml);
    assertThatThrownBy(() -> bytesOf(text(XML.formatted("klingon").getBytes("IBM037"))))
        .hasMessageContaining("klingon");
    assertThatThrownBy(() -> bytesOf(prepending("é").apply(text(xml))))
        .hasMessageContaining("lacks the encoding klingon");
    assertThatThrownBy(
            () -> bytesOf(prepending("é").apply(Text.join(List.of(Text.of("a", "s"), text(xml))))))
        .hasMessageContaining("klingon");
  }

  @Test
  void aLineFeedThatComesBeforeTheInputGetsTheInputsCode() throws IOException {
    byte[] input = {(byte) 0x81, 0x25};
    Text text = Text.of(new ByteArrayInputStream(input), Charset.forName("IBM037"), "in");

    assertThat(bytesOf(prepending("\n").apply(text))).containsExactly(0x25, 0x81, 0x25);
  }

  @Test
  void anUnassignedCodeIsAnErrorEvenIfTheDecoderHidesIt() {
    byte[] input = "\u001b$)Ca\n\u000e~~\u000f".getBytes(ISO_8859_1);

    assertThatThrownBy(
            Text.of(new ByteArrayInputStream(input), Charset.forName("ISO-2022-KR"), "in")::read)
        .hasMessageContaining("in:2: this line is not valid ISO-2022-KR");
  }
}
