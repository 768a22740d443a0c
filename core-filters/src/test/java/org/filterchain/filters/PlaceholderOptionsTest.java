package org.filterchain.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.filterchain.Chain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options that {@code expandproperties} and {@code replacetokens} share. */
class PlaceholderOptionsTest {
  private static final String BRACES = "replacetokens properties=true begintoken={{ endtoken=}} ";

  private static Chain.Builder chain(String pipe) {
    return Chain.builder()
        .properties(
            Map.of(
                "a",
                "1",
                "empty",
                "",
                "DB_POOL_SIZE",
                "8",
                "db.name",
                "exact",
                "DB_NAME",
                "relaxed",
                "amp",
                "x&y",
                "url",
                "${amp}/${amp}$$",
                "link",
                "<{{amp}}>"))
        .properties(Map.of("ping", "${pong}", "pong", "${ping}", "hole", "${nope}"))
        .addPipe(pipe.replace("braces", BRACES));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      textBlock =
          """
          expandproperties defaults=true  ¦ ${a:-${b}} ${c:-${a}} ${c:-<${d:-e}>} ${c:-${} ${c:-$$} ¦ 1 1 <e> ${ $$
          expandproperties defaults=true escape=xml ¦ <a>${c:-&amp;${amp}}</a> ¦ <a>&amp;x&amp;y</a>
          expandproperties defaults=true only=d ¦ ${d:-${HOME}/x} ${a:?no}   ¦ ${HOME}/x ${a:?no}
          expandproperties defaults=true  ¦ ${a:?no} ${empty:?ask us}        ¦ in:1: expandproperties: empty has no value: ask us
          expandproperties recursive=true escape=xml ¦ <a>${url}</a>         ¦ <a>x&amp;y/x&amp;y$$</a>
          expandproperties recursive=true ¦ ${ping}                          ¦ in:1: expandproperties: these values use each other: ping -> pong -> ping
          expandproperties relaxed=true   ¦ ${db.pool-size} ${db.poolSize} ${db.name} ¦ 8 8 exact
          expandproperties relaxed=true only=db. ¦ ${db.pool-size} ${DB_NAME} ¦ 8 ${DB_NAME}
          expandproperties padded=true only=a ¦ ${ a } ${ empty }            ¦ 1 ${ empty }
          braces padded=true              ¦ {{ a }} {{a}} {{ other }} {{{ a }}} ¦ 1 1 {{ other }} {1}
          braces                          ¦ {{ a }} {{c:-d}}                 ¦ {{ a }} {{c:-d}}
          braces defaults=true padded=true ¦ {{ c:-d e }} {{c:-{{ a }}}} {{empty:-}}. ¦ d e 1 .
          braces recursive=true           ¦ {{link}}                         ¦ <x&y>
          replacetokens properties=true relaxed=true defaults=true ¦ m@h @db.pool-size@ @port:-80@ ¦ m@h 8 80
          """)
  void eachOptionGivesItsResult(String pipe, String input, String output) {
    assertThat(ChainResults.of(chain(pipe), "in", input)).isEqualTo(output);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      textBlock =
          """
          expandproperties                ¦ ${port:-80}         ¦ in:1:1: ${port:-80} has no value. This form needs defaults=true.
          expandproperties defaults=true  ¦ ${a:-${b}} ${c:-${nope}} ¦ in:1:17: ${nope} has no value.
          expandproperties recursive=true ¦ x ${hole}           ¦ in:1:3: ${nope} has no value.
          braces                          ¦ {{Db:Host}}         ¦ in:1:1: {{Db:Host}} has no value.
          braces                          ¦ {{ a }}             ¦ in:1:1: {{ a }} has no value. This form needs padded=true.
          replacetokens begintoken=% endtoken=% ¦ 5% or 6% %a/b% ¦ in:1:10: %a/b% has no value.
          """)
  void strictReportsAPlaceholderWithoutAValue(String pipe, String input, String problem) {
    assertThat(ChainResults.of(chain(pipe).strict(true), "in", input))
        .startsWith(problem)
        .hasLineCount(1);
  }

  @Test
  void growthAndDepthAreBounded() {
    Chain.Builder doubling = chain("expandproperties recursive=true").property("v0", "x");
    for (int i = 1; i <= 200; i++) {
      doubling.property("v" + i, ("${v" + (i - 1) + "}").repeat(2));
    }
    assertThatThrownBy(() -> doubling.build().apply("${v60}"))
        .hasMessageContaining("v60 grows beyond");
    assertThatThrownBy(() -> doubling.build().apply("${v200}"))
        .hasMessageContaining("nested more than");
  }
}
