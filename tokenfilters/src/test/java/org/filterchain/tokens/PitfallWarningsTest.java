package org.filterchain.tokens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.filterchain.Chain;
import org.filterchain.syntax.Problem;
import org.junit.jupiter.api.Test;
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
          replaceregex a '<&>'                    ¦ <&> ¦ the match is \\0
          replaceregex a '$&'                     ¦ $&  ¦ the match is \\0
          replaceregex a '\\& && &amp; &b=1'      ¦ & && &amp; &b=1 ¦
          replaceregex a ${and}                   ¦ &$0 ¦
          replaceregex a 'x\\\\y'                 ¦ xy  ¦ write four
          replaceregex a '\\x41'                  ¦ x41 ¦ the letter x
          replaceregex a '\\\\\\.'                ¦ .   ¦ write four
          replaceregex '.*' '[\\0]' flags=g       ¦ [a][] ¦ empty text
          replaceregex '^.*' '[\\0]' flags=g      ¦ [a] ¦
          replaceregex '\\r$' ''                  ¦ a   ¦ fixcrlf
          replacestring 'a\\.b' x                 ¦ a   ¦ not as a pattern
          replaceregex 'f(a)' 'g(a)'              ¦ a   ¦ is a group
          replaceregex '(a)' 'g(\\1)'             ¦ g(a) ¦
          replaceregex '\\<a' x                   ¦ a   ¦ word edges
          deletecharacters '[:alpha:]'            ¦ ~~  ¦ no classes
          replacestring a ${dri}                  ¦ ${dri} ¦ Did you mean "dir"
          tokenfilter (replacestring a ${no})     ¦ ${no} ¦ ${no} has no value
          replacestring a '${no}'                 ¦ ${no} ¦
          replacestring a '${dir}'                ¦ ${dir} ¦ inside quotes
          replacestring a $${dir}                 ¦ ${dir} ¦
          replacestring '${dir}' ${dir}           ¦ a   ¦
          replacestring a 'C:\\new'               ¦ C:\\new ¦
          replacestring ${line.separator} '\\n' byline=false ¦ a ¦
          replacestring a${line.separator}b x     ¦ a   ¦ byline=false
          """)
  void keepsAntsResultAndWarnsOnlyOfALikelyMistake(String pipe, String result, String warning) {
    List<Problem> warnings = new ArrayList<>();
    Chain chain =
        Chain.builder()
            .property("dir", "C:\\x")
            .property("and", "&$0")
            .warnings(warnings::add)
            .addPipe(pipe)
            .build();
    assertThat(chain.apply("a")).isEqualTo(result);
    assertThat(warnings)
        .hasSize(warning == null ? 0 : 1)
        .allMatch(problem -> problem.toString().contains(warning));
  }

  @Test
  void aPosixClassIsRefusedInThePipeSyntaxAndKeepsAntsResultInXml() {
    assertThatThrownBy(() -> Chain.parse("replaceregex '[[:space:]]+$' ''"))
        .hasMessageContaining("write \\p{Space}");
    List<Problem> warnings = new ArrayList<>();
    Chain xml =
        Chain.builder()
            .warnings(warnings::add)
            .addXml(
                "<filterchain><replaceregex pattern='[[:space:]]+$' replace=''/>"
                    + "<replaceregex pattern='a\\+' replace='${none}'/></filterchain>")
            .build();
    assertThat(xml.apply("import sys")).isEqualTo("import sy");
    assertThat(warnings).singleElement().asString().contains("write \\p{Space}");
  }

  @Test
  void aGroupInSedsBasicSyntaxIsExplained() {
    assertThatThrownBy(() -> Chain.parse("replaceregex '\\(a\\)' '\\1'"))
        .hasMessageContaining("sed -E");
  }
}
