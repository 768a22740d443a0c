package org.filterchain.tokens;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.filterchain.Chain;
import org.filterchain.syntax.Problem;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Settings that are probably mistakes give the same result as in Ant, and a warning. */
class PitfallWarningsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '~',
      textBlock =
          """
          replaceregex '(a)' '$1'                 ¦ $1  ¦ a group is \\1
          replaceregex a '$5'                     ¦ $5  ¦
          replaceregex a 'x\\ny'                  ¦ xny ¦ the letter n
          replaceregex a 'x\\\\\\\\ny'            ¦ x\\ny ¦
          replaceregex a ${dir}                   ¦ C:x ¦ a property in the replacement
          replaceregex 'a\\r?\\nb' x              ¦ a   ¦ byline=false
          tokenfilter (replaceregex 'a\\Rb' x)    ¦ a   ¦ filetokenizer
          replaceregex 'a\\nb' x byline=false     ¦ a   ¦
          replaceregex 'a\\n?' x                  ¦ x   ¦
          tokenfilter (filetokenizer | replaceregex 'a\\nb' x) ¦ a ¦
          replaceregex '(a)' '\\u\\1'              ¦ ua  ¦ changes no letter's case
          replaceregex '(a)' '\\U\\1'              ¦ Ua  ¦ the letter U
          replaceregex 'a.*' x flags=s            ¦ x   ¦ byline=false
          replaceregex 'a.*' x flags=s byline=false ¦ x ¦
          replacestring a 'x\\ny'                 ¦ x\\ny ¦ a backslash and a letter
          replacestring a 'C:\\new'               ¦ C:\\new ¦
          replacestring ${line.separator} '\\n' byline=false ¦ a ¦
          replacestring a${line.separator}b x     ¦ a   ¦ byline=false
          """)
  void keepsAntsResultAndWarnsOnlyOfALikelyMistake(String pipe, String result, String warning) {
    List<Problem> warnings = new ArrayList<>();
    Chain chain =
        Chain.builder().property("dir", "C:\\x").warnings(warnings::add).addPipe(pipe).build();
    assertThat(chain.apply("a")).isEqualTo(result);
    assertThat(warnings)
        .hasSize(warning == null ? 0 : 1)
        .allMatch(problem -> problem.toString().contains(warning));
  }
}
