package org.filterchain.encoding.streams;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.filterchain.Text;
import org.filterchain.spi.Filter;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.testing.Slow;
import org.filterchain.testing.TestProviders;
import org.filterchain.testkit.streams.ShortReads;
import org.filterchain.text.Block;
import org.filterchain.text.Lines;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Input for which the user has not specified an encoding. */
class GuessedEncodingTest {
  private final List<Problem> warnings = new ArrayList<>();

  private Text replaced(Text input, String from, String to) {
    Filter filter =
        (in, context) ->
            Lines.each((line, out) -> out.write(Block.of(line.toString().replace(from, to))))
                .open(in, context);
    return TestProviders.chainOf(filter).warnings(warnings::add).build().apply(input);
  }

  private static Text of(String latin1) {
    return Text.of(new ShortReads(latin1.getBytes(ISO_8859_1), 3), "in");
  }

  private static String bytes(Text text) throws IOException {
    return new String(text.openStream().readAllBytes(), ISO_8859_1);
  }

  @ParameterizedTest
  @CsvSource({"ISO-8859-1, ö", "UTF-8, Ã¶", "UTF-16, Ã¶", "no-such, Ã¶"})
  void xmlIsWrittenInItsDeclaredEncodingIfThatIsPlausible(String declared, String written)
      throws IOException {
    String start = "<?xml version='1.0'\n encoding='" + declared + "'?>";
    assertThat(bytes(replaced(of(start + "X"), "X", "ö"))).isEqualTo(start + written);
  }

  @Test
  void invalidUtf8GetsAWarningOnlyIfUtf8IsAssumedAndTheTextChanges() throws IOException {
    bytes(replaced(of("a\ncafé"), "x", "y"));
    bytes(
        replaced(
            Text.of(new ByteArrayInputStream("aé".getBytes(ISO_8859_1)), UTF_8, "named"),
            "a",
            "b"));
    assertThat(warnings).isEmpty();
    assertThat(bytes(replaced(of("a\ncafé"), "a\n", "b\n"))).isEqualTo("b\ncafé");
    assertThat(warnings)
        .singleElement()
        .asString()
        .startsWith("in:2: this line is not valid UTF-8");
  }

  @Test
  void aNulGetsOneWarning() throws IOException {
    bytes(replaced(of("a\0b\0é\0"), "a", "b"));
    assertThat(warnings)
        .singleElement()
        .returns(Optional.of(Remedy.CONFIRM_BINARY), Problem::remedy);
  }

  @Test
  void aChangeCanBeRequired() throws IOException {
    Text unchanged = replaced(of("ab"), "x", "y");
    assertThatThrownBy(unchanged.requiringChange()::read)
        .hasMessage("in: the chain changed nothing");
    assertThat(
            Text.join(List.of(replaced(of("ab"), "ab", "ba"), replaced(of("c"), "x", "y")))
                .requiringChange()
                .read())
        .isEqualTo("bac");
  }

  @Test
  void aBomIsAddedOnceOrRemoved() throws IOException {
    assertThat(
            List.of(
                bytes(of("a").withByteOrderMark(true)), bytes(of("ï»¿a").withByteOrderMark(true))))
        .containsOnly("ï»¿a");
    assertThat(bytes(of("ï»¿a").withByteOrderMark(false))).isEqualTo("a");
    assertThatThrownBy(() -> bytes(of("é").withByteOrderMark(true)))
        .hasMessageContaining("not valid UTF-8");
    assertThatThrownBy(() -> bytes(of("a").encodedAs(ISO_8859_1).withByteOrderMark(true)))
        .hasMessageContaining("no byte-order mark");
  }

  @Test
  @Slow
  void anInputMayBeLongerThanAnyArray() throws IOException {
    byte[] part = "line\n".repeat(1 << 20).getBytes(UTF_8);
    InputStream all =
        new SequenceInputStream(
            Collections.enumeration(
                Stream.generate(() -> new ByteArrayInputStream(part)).limit(420).toList()));
    try (InputStream result =
        TestProviders.chainOf((in, context) -> in).build().apply(Text.of(all, "in")).openStream()) {
      assertThat(result.transferTo(OutputStream.nullOutputStream())).isEqualTo(420L * part.length);
    }
  }
}
