package org.filterchain.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The word-at-a-time searches agree with String's, and decoding loses nothing. */
class BlockTest {
  @Provide
  Arbitrary<String> text() {
    return Arbitraries.strings().withChars("aAb`@\n\r\0\u0001\u0080\u00e1\u00ff").ofMaxLength(70);
  }

  @Provide
  Arbitrary<String> needle() {
    return Arbitraries.strings().withChars("aAb`@\u00e1").ofMaxLength(3);
  }

  /** A view in the middle of an array whose other bytes would match. */
  private static Block bytesOf(String latin1) {
    return Block.wrap(("aA\n" + latin1 + "\nbaAb").getBytes(ISO_8859_1), 3, 3 + latin1.length());
  }

  @Property(seed = "1")
  void findsWhatStringFinds(
      @ForAll("text") String text,
      @ForAll("needle") String needle,
      @ForAll @IntRange(max = 70) int start) {
    int from = Math.min(start, text.length());
    Block block = bytesOf(text);
    assertThat(block.indexOf(bytesOf(needle), from)).isEqualTo(text.indexOf(needle, from));
    assertThat(block.indexOfIgnoreCase(bytesOf(needle), from))
        .isEqualTo(text.replace('A', 'a').indexOf(needle.replace('A', 'a'), from));
    assertThat(block.indexOf('\n', from)).isEqualTo(text.indexOf('\n', from));
    assertThat(block.indexOfEither('\r', '\n', from))
        .isEqualTo(text.replace('\r', '\n').indexOf('\n', from));
    assertThat(block.lastIndexOf('\n', from)).isEqualTo(text.lastIndexOf('\n', from - 1));
    assertThat(block.indexOfNonAscii(from))
        .isEqualTo(text.replaceAll("[^\\x00-\\x7f]", "?").indexOf('?', from));
    for (String members : List.of("b@\n", "\0A\r`", "Ab@`\n", "\n\r\t\f \0")) {
      assertThat(CharClass.of(members).indexIn(block, from))
          .isEqualTo(text.replaceAll("[" + members + "]", "?").indexOf('?', from));
    }
    assertThat(block.count('\0')).isEqualTo(text.chars().filter(c -> c == 0).count());
  }

  @Provide
  Arbitrary<String> nearlyUtf8() {
    return Arbitraries.strings()
        .withChars(
            "a?\u0080\u009f\u00a0\u00bd\u00bf\u00c0\u00c3\u00e0\u00ed\u00ef\u00f0\u00f4\u0090\u00ff")
        .ofMaxLength(12);
  }

  @Property(seed = "2", tries = 5000)
  void anyBytesSurviveATripThroughAString(@ForAll("nearlyUtf8") String latin1) {
    Block block = bytesOf(latin1);
    byte[] bytes = block.toByteArray();
    assertThat(Block.of(block.toString())).isEqualTo(block);
    assertThat(block.isUtf8())
        .isEqualTo(Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes));
  }

  @Test
  void halfASurrogatePairIsRefused() {
    assertThatThrownBy(() -> Block.of("a" + (char) 0xD83D)).hasMessageContaining("U+D83D");
  }

  @Test
  void aSliceCannotReachOutsideItsBlock() {
    assertThatThrownBy(() -> Block.of("abc").slice(0, 2).byteAt(2))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }
}
