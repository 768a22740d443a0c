package org.filterchain.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class PageTest {
  @Test
  void aTextStandsBesideItsTermWhereThereIsRoomAndElseBelow() {
    Map<String, String> rows =
        new TreeMap<>(Map.of("a", "one two three four five six", "b-is-a-very-long-term", "seven"));
    assertThat(new Page(30).table(2, rows))
        .hasToString(
            """
              a  one two three four five
                 six
              b-is-a-very-long-term
                 seven
            """);
  }

  @Test
  void aCommandIsBrokenOutsideItsQuotes() {
    assertThat(new Page(30).command("filterchain apply 'trim | ignoreblank' a.txt"))
        .hasToString(
            """
              filterchain apply \\
                  'trim | ignoreblank' \\
                  a.txt
            """);
  }

  @Test
  void aWordThatIsTooLongIsCutBetweenCharacters() {
    assertThat(new Page(21).paragraph("𝄞".repeat(12))).hasToString("𝄞".repeat(10) + "\n𝄞𝄞\n");
  }
}
