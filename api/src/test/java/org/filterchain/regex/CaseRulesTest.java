package org.filterchain.regex;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.filterchain.testing.TestProviders;
import org.filterchain.text.Block;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A lookaround for a letter that the automaton only approximates must not rule a match out. */
class CaseRulesTest {
  @ParameterizedTest
  @CsvSource({
    "(?iu)s(?!ß), Hase, true",
    "(?iu)s(?!ß), sß, false",
    "(?iu)(?<!ß)e, Hase, true",
    "(?iu)s(?=ß), Hase, false"
  })
  void aLookaroundAtALetterWithoutACapital(String pattern, String text, boolean found)
      throws IOException {
    assertThat(Regex.compile(pattern, 0).open(TestProviders.context()).find(Block.of(text)))
        .isEqualTo(found);
  }
}
