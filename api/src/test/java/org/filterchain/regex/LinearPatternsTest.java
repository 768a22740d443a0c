package org.filterchain.regex;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.filterchain.regex.automaton.syntax.SearchUnit;
import org.filterchain.spi.Filter;
import org.filterchain.testing.Slow;
import org.filterchain.testing.TestProviders;
import org.filterchain.text.Block;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Patterns that ruin a backtracking search. Any backtracking would run into the time limit. */
class LinearPatternsTest {
  private static String replace(String pattern, String replacement, String text) {
    Regex regex = Regex.compile(pattern, 0);
    Filter filter =
        (in, context) ->
            regex
                .open(context)
                .replacerOfWholeInput(regex.replacement(replacement), true)
                .open(in, context);
    return TestProviders.chainOf(filter).regexTimeout(Duration.ofMillis(1)).build().apply(text);
  }

  @Test
  void aRepeatedAlternationNeedsNoStack() {
    assertThat(replace("<((.|\r?\n)*)>", "\\2", "<" + "ab\r\n".repeat(500_000) + "z>"))
        .isEqualTo("z");
  }

  @Test
  void blanksThatDoNotEndTheTextAreReadOnce() {
    String text = " ".repeat(1_000_000) + "x";
    assertThat(replace("\\s+$", "", text + "  ")).isEqualTo(text);
  }

  @Test
  void nestedRepeatsFailAtOnce() {
    String text = "a".repeat(100_000) + "c";
    assertThat(replace("(a+)+b", "\\1", text + "aab")).isEqualTo(text + "aa");
  }

  @Test
  @Slow
  void aHundredThousandWordsBecomeOneTrie() {
    List<String> words =
        new Random(1)
            .ints(100_000, 1 << 20, 1 << 30)
            .mapToObj(number -> Integer.toString(number, 36))
            .toList();
    String text =
        words.stream()
            .limit(20_000)
            .map(word -> word + " " + word + "_ ")
            .collect(Collectors.joining());
    assertThat(replace("\\b(" + String.join("|", words) + ")\\b", "<\\1>", text))
        .isEqualTo(text.replaceAll("([a-z0-9]+) ", "<$1> "));
  }

  @Test
  @Slow
  void aFullCacheIsClearedUnlessItThrashes() {
    Random random = new Random(1);
    String text =
        Stream.generate(() -> Integer.toBinaryString(random.nextInt()) + " ".repeat(400))
            .limit(10_000)
            .collect(Collectors.joining());
    assertThat(replace("1[01]{24}x", "!", text + "1".repeat(25) + "x")).isEqualTo(text + "!");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      textBlock =
          """
          (?:\\w|é)+(?=\\[\\d+]:) ¦ a[1] é[22]: ¦ a[1] ![22]:
          "(?:[^"\\\\]++|\\\\.)*+"; ¦ "a" "b"; ¦ "a" !
          (?<=user=)\\w+ ¦ 😀 user=me ¦ 😀 user=!
          (?x) \\b a \\b # alone ¦ ❤️a ab a ¦ ❤️! ab !
          (?>a|ab)c ¦ abc ac ¦ abc !
          """)
  void lookaroundsAndAtomicGroupsNeedNoBacktracking(String pattern, String text, String result) {
    String filler = "-".repeat(600_000) + "\n";
    assertThat(Regex.compile(pattern, 0).engine()).isEqualTo("the automaton");
    assertThat(replace(pattern, "!", filler + text + filler)).isEqualTo(filler + result + filler);
  }

  @Test
  void aPatternWithTooManyStatesIsLeftToTheJdk() throws IOException {
    Random random = new Random(1);
    String text =
        random
            .ints(300_000, 0, 2)
            .mapToObj(bit -> "ab".substring(bit, bit + 1))
            .collect(Collectors.joining());
    String match = "a" + "b".repeat(24) + "c";
    Regex regex = Regex.compile("a[ab]{24}[^ab]", 0);
    Block result =
        regex
            .open(TestProviders.context())
            .replace(Block.of(text + match), regex.replacement("!"), true);
    assertThat(result).hasToString(text + "!");
    assertThat(regex.borrow(SearchUnit.WHOLE_TEXT).isThrashing()).isTrue();
  }
}
