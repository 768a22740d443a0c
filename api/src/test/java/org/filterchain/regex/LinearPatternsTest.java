package org.filterchain.regex;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.Random;
import java.util.stream.Collectors;
import org.filterchain.regex.automaton.Extent;
import org.filterchain.spi.Filter;
import org.filterchain.testing.TestProviders;
import org.filterchain.text.Block;
import org.junit.jupiter.api.Test;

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
  void aRepeatedChoiceNeedsNoStack() {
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
    assertThat(regex.borrow(Extent.TOKEN).isExhausted()).isTrue();
  }
}
