package org.filterchain.frontend.habits;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PatternHabitsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '~',
      textBlock =
          """
          [[:space:]]+$   ¦ \\p{Space}
          [^_[:xdigit:]]  ¦ \\p{XDigit}
          [:upper:]       ¦ \\p{Upper}
          [[:<:]]a        ¦ \\b
          [[=e=]]         ¦ the characters themselves
          \\<a\\>         ¦ word edges
          \\`a            ¦ \\A
          a\\'            ¦ \\z
          \\d065          ¦ decimal
          [0-9]\\+        ¦ a plain +
          ~ \\+$~         ¦ a plain +
          https\\?://     ¦ a plain ?
          a\\|b           ¦ a plain |
          a\\{2,\\}       ¦ a plain {
          \\(ab\\)*       ¦ a plain )
          \\(a\\) \\1     ¦ a plain )
          f()             ¦ empty group
          ~~              ¦ empty pattern
          s/a/b/g         ¦ command of sed
          /^a/            ¦ slashes
          [versions]      ¦ a section's name
          ^[tool.black]$  ¦ a section's name
          [ERROR]         ¦ a tag
          (java|javax)    ¦ longer one first
          """)
  void whatSedReadsDifferentlyIsFound(String pattern, String advice) {
    assertThat(PatternHabits.in(pattern, /* guesses= */ true))
        .singleElement()
        .satisfies(finding -> assertThat(finding.problem()).contains(advice));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\\[[:a]",
        "\\[:space:]",
        "\\Q[[:space:]]\\E",
        "[:;]",
        "[\\<\\>]",
        "\\\\<",
        "'a\\'",
        "C\\+\\+",
        "a \\+ b",
        "x\\+=1",
        "^\\+",
        "<\\?xml",
        "a\\?id=",
        "^\\|",
        "a \\| b",
        "a\\|\\|b",
        "\\{0\\}",
        "f\\(x\\)",
        "f\\(\\)",
        "(\\d)\\+1",
        "[()]",
        "[aeiou]",
        "[aeiouAEIOU]",
        "\\[main]",
        "/api/",
        "javax|java",
        "(a|ab)c"
      })
  void anOrdinaryJavaPatternIsLeftInPeace(String pattern) {
    assertThat(PatternHabits.in(pattern, /* guesses= */ true)).isEmpty();
  }
}
