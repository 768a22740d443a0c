package org.filterchain.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.junit.jupiter.api.Test;

/**
 * The word-at-a-time searches agree with String's, and decoding loses nothing. The strings here
 * stand for bytes: each character is one byte in ISO-8859-1.
 */
class BlockTest {
  /** Has pairs that differ only in the case bit or the high bit, which a search could confuse. */
  private static final String TEXT_BYTES = "aAb`@\n\r\0\u0001\u0080\u00e1\u00ff";

  private static final String NEEDLE_BYTES = "aAb`@\u00e1";

  /** Lead and continuation bytes at the boundaries of valid UTF-8, and those of U+FFFD. */
  private static final String NEARLY_UTF_8_BYTES =
      "a?\u0080\u009f\u00a0\u00bd\u00bf\u00c0\u00c3\u00e0\u00ed\u00ef\u00f0\u00f4\u0090\u00ff";

  private static final List<String> CHAR_CLASSES =
      List.of("b@\n", "\0A\r`", "Ab@`\n", "\n\r\t\f \0");

  private static String randomString(Random random, String alphabet, int maxLength) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(maxLength + 1); i > 0; i--) {
      text.append(alphabet.charAt(random.nextInt(alphabet.length())));
    }
    return text.toString();
  }

  /** Returns a view in the middle of an array whose other bytes would match. */
  private static Block bytesOf(String latin1) {
    return Block.wrap(("aA\n" + latin1 + "\nbaAb").getBytes(ISO_8859_1), 3, 3 + latin1.length());
  }

  private static String hex(String latin1) {
    return HexFormat.of().formatHex(latin1.getBytes(ISO_8859_1));
  }

  private static int indexWhere(String text, int from, IntPredicate wanted) {
    for (int at = from; at < text.length(); at++) {
      if (wanted.test(text.charAt(at))) {
        return at;
      }
    }
    return -1;
  }

  @Test
  @Sweep
  void findsWhatStringFinds() {
    Random random = new Random(1);
    for (int i = 0; i < Sweeps.cases(10_000); i++) {
      // In a text of only a few byte values, a search has to skip many words, or finds nothing.
      String alphabet =
          random.nextBoolean() ? TEXT_BYTES : "a" + randomString(random, TEXT_BYTES, 3);
      String text = randomString(random, alphabet, 70);
      assertSearchesAgree(
          text, randomString(random, NEEDLE_BYTES, 3), random.nextInt(text.length() + 1));
    }
  }

  @Test
  void findsAMatchAtEachOffsetOfALongTextAndNothingBeyondItsEnds() {
    assertSearchesAgree("", "", 0);
    assertSearchesAgree("", "a", 0);
    for (int offset = 0; offset <= 40; offset++) {
      String text = "x".repeat(offset) + "A\u00e1\n" + "x".repeat(40 - offset);
      assertSearchesAgree(text, "A\u00e1", 0);
      assertSearchesAgree(text, "a", offset + 1);
      assertSearchesAgree(text, "", text.length());
    }
  }

  private static void assertSearchesAgree(String text, String needle, int from) {
    Block block = bytesOf(text);
    String input = "text " + hex(text) + ", needle " + hex(needle) + ", from " + from;
    assertThat(block.indexOf(bytesOf(needle), from))
        .as(input)
        .isEqualTo(text.indexOf(needle, from));
    assertThat(block.indexOfIgnoreCase(bytesOf(needle), from))
        .as(input)
        .isEqualTo(text.replace('A', 'a').indexOf(needle.replace('A', 'a'), from));
    assertThat(block.indexOf('\n', from)).as(input).isEqualTo(text.indexOf('\n', from));
    assertThat(block.indexOfEither('\r', '\n', from))
        .as(input)
        .isEqualTo(indexWhere(text, from, c -> c == '\r' || c == '\n'));
    assertThat(block.lastIndexOf('\n', from)).as(input).isEqualTo(text.lastIndexOf('\n', from - 1));
    assertThat(block.indexOfNonAscii(from))
        .as(input)
        .isEqualTo(indexWhere(text, from, c -> c > 0x7F));
    for (String members : CHAR_CLASSES) {
      assertThat(CharClass.of(members).indexIn(block, from))
          .as(input)
          .isEqualTo(indexWhere(text, from, c -> members.indexOf(c) >= 0));
    }
    assertThat(block.count('\0')).as(input).isEqualTo(text.chars().filter(c -> c == 0).count());
  }

  @Test
  @Sweep
  void anyBytesSurviveATripThroughAString() {
    Random random = new Random(2);
    for (int i = 0; i < Sweeps.cases(20_000); i++) {
      // Long random strings are almost never valid, so half of the cases are short.
      String latin1 = randomString(random, NEARLY_UTF_8_BYTES, random.nextBoolean() ? 4 : 12);
      Block block = bytesOf(latin1);
      byte[] bytes = block.toByteArray();
      assertThat(Block.of(block.toString())).as(hex(latin1)).isEqualTo(block);
      assertThat(block.isUtf8())
          .as(hex(latin1))
          .isEqualTo(Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes));
    }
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
