package org.filterchain.filters.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.filterchain.Chain;
import org.filterchain.filters.ChainResults;
import org.filterchain.syntax.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Examples of the special cases in escaping, and of the files that {@code escape=auto} recognizes.
 */
class EscapingRulesTest {
  private final List<Problem> warnings = new ArrayList<>();

  private String render(String file, String template, String value) {
    return ChainResults.of(
        Chain.builder()
            .warnings(warnings::add)
            .property("v", value)
            .addPipe("expandproperties only=v escape=auto"),
        file,
        template);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '~',
      textBlock =
          """
          a.json          ¦ {"k": ${v}}    ¦ 1.10        ¦ {"k": 1.10}
          a.json          ¦ {"k": ${v}}    ¦ 007         ¦ {"k": "007"}
          a.json          ¦ {"k": ${v}}    ¦ {"a": [null]} ¦ {"k": {"a": [null]}}
          a.json          ¦ {"k": ${v}}    ¦ [1], "b": 2 ¦ {"k": "[1], \\"b\\": 2"}
          a.json          ¦ {"k": ${v}}    ¦ 1, 2        ¦ {"k": "1, 2"}
          a.json          ¦ [${v}]         ¦ 1, 2        ¦ [1, 2]
          a.json          ¦ {${v}: 1}      ¦ 1           ¦ {"1": 1}
          a.json          ¦ ${v}           ¦ a"b         ¦ "a\\"b"
          a.json          ¦ Hello ${v}     ¦ a"b         ¦ Hello a\\"b
          a.toml          ¦ k = ${v}       ¦ 8080        ¦ k = 8080
          a.toml          ¦ k = ${v}       ¦ ~[1,\r\n2]~ ¦ ~k = [1,\r\n2]~
          a.js            ¦ var ${v} = `${v}` ¦ a        ¦ var a = `a`
          a.js            ¦ f(`${v}`)      ¦ ${a}`       ¦ f(`\\u0024\\u007ba}\\u0060`)
          a.csv           ¦ a,${v}         ¦ -5          ¦ a,-5
          a.csv           ¦ a;${v};b       ¦ x;y         ¦ a;"x;y";b
          Web.config      ¦ <a b="${v}"/>  ¦ &           ¦ <a b="&amp;"/>
          a.csproj        ¦ <a>${v}</a>    ¦ &           ¦ <a>&amp;</a>
          a.dat           ¦ <?xml version="1.0"?><a>${v}</a> ¦ & ¦ <?xml version="1.0"?><a>&amp;</a>
          .env.production ¦ A=${v}         ¦ a b         ¦ A='a b'
          .env.json       ¦ "${v}"         ¦ "           ¦ "\\""
          entrypoint      ¦ ~#!/usr/bin/env bash\nf=${v}~ ¦ a b ¦ ~#!/usr/bin/env bash\nf='a b'~
          a.yml           ¦ ~k: |\n  ${v}\nn: 1~ ¦ ~a\nb\n~ ¦ ~k: |\n  a\n  b\n  \nn: 1~
          """)
  void writesTheValueAsItsContextNeeds(String file, String template, String value, String output) {
    assertThat(render(file, template, value)).isEqualTo(output);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '~',
      textBlock =
          """
          a.csv  ¦ a,${v}                 ¦ =1+1    ¦ formula
          a.csv  ¦ a,"${v}"               ¦ @SUM(1) ¦ formula
          a.sh   ¦ n=$((${v} + 1))        ¦ a[$(b)] ¦ evaluate
          a.sh   ¦ a[${v}]=1              ¦ $(b)    ¦ evaluate
          a.sql  ¦ where n = ${v}         ¦ 1 or 1  ¦ single quotes
          a.html ¦ <a onclick="f(${v})">  ¦ g()     ¦ holds code
          a.js   ¦ {} / 2; f('${v}')      ¦ a b     ¦ cannot parse
          a.yml  ¦ ~k: ${v}\n  goes on~   ¦ a: b    ¦ double quotes
          a.yml  ¦ ~k: |-\n  ${v}\n~      ¦ ~a\n~   ¦ double quotes
          """)
  void refusesAnUnsafeValueWithARemedy(String file, String template, String value, String remedy) {
    assertThat(render(file, template, value))
        .startsWith(file + ":")
        .contains("the value of ${v}", remedy);
  }

  @Test
  void warnsOfAnUnknownFormatAndOfABackslashInSql() {
    render("notes.md", "${v}", "it's");
    render("a.hcl", "${v}", "plain words");
    assertThat(warnings).isEmpty();
    assertThat(render("a.hcl", "${v} ${v}", "it's")).isEqualTo("it's it's");
    assertThat(Set.copyOf(warnings)).singleElement().asString().contains("a.hcl", "escape=");
    assertThat(render("a.sql", "'${v}'", "a\\b")).isEqualTo("'a\\b'");
    assertThat(warnings).last().asString().contains("MySQL");
  }
}
