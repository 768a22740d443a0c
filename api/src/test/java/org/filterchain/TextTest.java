package org.filterchain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.filterchain.testing.TestProviders;
import org.filterchain.testkit.streams.ShortReads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
  /** Its ISO-8859-1 bytes are not valid UTF-8. */
  private static final String INVALID_IN_UTF_8 = "caf\u00e9\n";

  @TempDir Path folder;

  private static Chain.Builder chain(String pipe) {
    return Chain.builder(TestProviders.registry().build()).addPipe(pipe);
  }

  private static Text text(byte[] bytes, Charset declared) {
    return Text.of(new ShortReads(bytes, 1), declared, "in");
  }

  private static byte[] bytes(Text text) throws IOException {
    try (InputStream in = text.openStream()) {
      return in.readAllBytes();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aBomSetsTheEncodingIsHiddenAndIsWrittenOnce(String encoding) throws IOException {
    Text first = text("\uFEFF😀\n".getBytes(encoding), ISO_8859_1);
    Text second = text("\uFEFFb".getBytes(UTF_16BE), UTF_8);
    assertThat(bytes(chain("mark é").build().apply(Text.join(List.of(first, second)))))
        .isEqualTo("\uFEFFé😀\néb".getBytes(encoding));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aSecondBomIsTextAndIsNotLost(String encoding) throws IOException {
    byte[] twice = "\uFEFF\uFEFFa".getBytes(encoding);
    assertThat(bytes(text(twice, UTF_8))).isEqualTo(twice);
  }

  @Test
  void theBomFollowsTheOutputEncoding() throws IOException {
    byte[] withBom = "\uFEFFé".getBytes(UTF_16LE);
    assertThat(bytes(text(withBom, UTF_8).encodedAs(ISO_8859_1))).containsExactly(0xE9);
    assertThat(bytes(text(withBom, UTF_8).encodedAs(StandardCharsets.UTF_16)))
        .containsExactly(0xFE, 0xFF, 0, 0xE9);
    assertThat(bytes(text("\uFEFF".getBytes(UTF_8), UTF_8))).containsExactly(0xEF, 0xBB, 0xBF);
  }

  @Test
  void invalidUtf8PassesThroughAnAsciiChain() throws IOException {
    assertThat(
            bytes(
                chain("mark x")
                    .build()
                    .apply(text((INVALID_IN_UTF_8 + "\u00e2\u0082").getBytes(ISO_8859_1), UTF_8))))
        .isEqualTo(("x" + INVALID_IN_UTF_8 + "x\u00e2\u0082").getBytes(ISO_8859_1));
  }

  @Test
  void invalidUtf8IsRefusedWhereItsMeaningMatters() throws IOException {
    byte[] input = ("a\n".repeat(100_000) + INVALID_IN_UTF_8).getBytes(ISO_8859_1);
    Path file = Files.write(folder.resolve("in"), input);
    for (Text text :
        List.of(
            chain("mark é").build().apply(Text.of(file)),
            Text.of(new ByteArrayInputStream(input), UTF_8, "in").encodedAs(UTF_16LE))) {
      assertThatThrownBy(() -> bytes(text))
          .hasMessageContaining("in:100001: ")
          .hasMessageContaining("name its encoding");
    }
  }

  @Test
  void bytesThatTheDeclaredEncodingLacksAreRefused() {
    assertThatThrownBy(
            () -> text(new byte[] {'\n', (byte) 0x81}, Charset.forName("windows-1252")).read())
        .hasMessageStartingWith("in:2: this line is not valid windows-1252");
    assertThatThrownBy(() -> text(new byte[] {-1, -2, 'a'}, UTF_8).read())
        .hasMessageContaining("not valid UTF-16LE");
  }

  @Test
  void aCharacterThatTheOutputEncodingLacksIsRefused() {
    assertThatThrownBy(() -> bytes(Text.of("a\n5 €", "in").encodedAs(ISO_8859_1)))
        .hasMessageStartingWith("in:2: the result holds U+20AC");
  }

  @Test
  void bufferedTextOverTheLimitIsRefused() {
    Chain chain = chain("mark x").maxBuffer(1000).build();
    assertThatCode(
            () ->
                bytes(chain.apply(text(("a".repeat(999) + "\n").repeat(5).getBytes(UTF_8), UTF_8))))
        .doesNotThrowAnyException();
    assertThatThrownBy(
            () ->
                bytes(
                    chain.apply(
                        Text.of(
                            new ByteArrayInputStream(("a".repeat(1500) + "\n").getBytes(UTF_8)),
                            UTF_8,
                            "in"))))
        .hasMessage(
            "in: mark: more than 1000 bytes would have to be held at once: raise"
                + " Chain.Builder.maxBuffer");
  }

  @Test
  void aResultMuchLongerThanItsInputStillStreams() throws IOException {
    Chain chain = chain("mark " + "x".repeat(999)).maxBuffer(1 << 16).build();
    assertThat(bytes(chain.apply(Text.of("\n".repeat(8000), "in")))).hasSize(8_000_000);
  }

  @Test
  void aLivePipeGetsEachLineBeforeTheNextIsRead() throws IOException {
    Deque<String> lines = new ArrayDeque<>(List.of("\n", "b\n", "c"));
    InputStream pipe =
        new ByteArrayInputStream(new byte[0]) {
          @Override
          public synchronized int read(byte[] buffer, int offset, int length) {
            return new ByteArrayInputStream(lines.remove().getBytes(UTF_8))
                .read(buffer, offset, length);
          }
        };
    try (InputStream result = chain("mark 1 | mark 2").build().openStream(pipe)) {
      assertThat(result.readNBytes(3)).asString().isEqualTo("21\n");
      assertThat(lines).hasSize(2);
      assertThat(result.readNBytes(4)).asString().isEqualTo("21b\n");
      assertThat(lines).hasSize(1);
    }
  }

  @Test
  void aReaderKeepsASurrogatePairThatItsBufferSplits() throws IOException {
    String text = "a" + "😀".repeat(10_000);
    StringWriter result = new StringWriter();
    chain("mark x").build().openReader(new StringReader(text)).transferTo(result);
    assertThat(result).hasToString("x" + text);
  }

  @Test
  void aNulMakesAFileBinaryUnlessItIsUtf16() throws IOException {
    Path plain = Files.write(folder.resolve("plain"), "ab".getBytes(UTF_16LE));
    Path withBom = Files.write(folder.resolve("marked"), "\uFEFFab".getBytes(UTF_16LE));
    assertThat(
            List.of(
                Text.isBinary(plain, UTF_8),
                Text.isBinary(plain, UTF_16LE),
                Text.isBinary(withBom, UTF_8)))
        .containsExactly(true, false, false);
  }

  @Test
  void textInMemoryHonoursInterruption() {
    for (Text text : List.of(Text.of("a", "in"), text(new byte[] {'a'}, UTF_8))) {
      Thread.currentThread().interrupt();
      Throwable failure = catchThrowable(text::read);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(failure)
          .hasMessageContaining("interrupted")
          .hasCauseInstanceOf(InterruptedIOException.class);
    }
  }

  @Test
  void aControlCharacterInANameIsEscaped() {
    assertThatThrownBy(() -> Text.of(Path.of("a\nb\033[0m")).read())
        .hasMessageStartingWith("a\\nb\\033[0m: cannot be read");
  }
}
