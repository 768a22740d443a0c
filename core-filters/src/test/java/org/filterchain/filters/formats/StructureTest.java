package org.filterchain.filters.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.testkit.streams.ShortReads;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Values that may be more than text, and formats that are only guessed. In the tables, ↵ is a line
 * feed, a file named - is a pipe, and the result ! is a refusal.
 */
class StructureTest {
  private static String text(String cell) {
    return cell == null ? "" : cell.replace('↵', '\n');
  }

  private static void check(
      String file, String template, String value, String result, String message) {
    for (int blockSize : new int[] {1, 1000}) {
      List<String> messages = new ArrayList<>();
      Chain chain =
          Chain.builder()
              .warnings(problem -> messages.add(problem.toString()))
              .strict(true)
              .properties(Map.of("v", text(value), "e", "", "w", "w"))
              .addPipe("expandproperties escape=auto")
              .build();
      Text input = Text.of(new ShortReads(text(template), blockSize), file);
      String output = "!";
      try {
        output = chain.apply(file.equals("-") ? input : input.locatedAt(Path.of(file))).read();
      } catch (IOException e) {
        messages.add(e.getMessage());
      }
      assertThat(output).as("%s", messages).isEqualTo(text(result));
      assertThat(String.join("\n", messages))
          .matches(message == null ? "" : "(?s).*" + message + ".*");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '~',
      textBlock =
"""
a.yml ¦ k: ${v} ¦ [a, b] ¦ k: "[a, b]" ¦ looks like a list.*raw=
a.yml ¦ k: "${v}" ¦ [a, b] ¦ k: "[a, b]" ¦
a.yml ¦ k: ${v} ¦ [a]b] ¦ k: "[a]b]" ¦
a.yml ¦ k: [${v}] ¦ a, b ¦ k: ["a, b"] ¦ looks like a list
a.yml ¦ k: {${v}} ¦ a: 1 ¦ k: {"a: 1"} ¦ a mapping
a.yml ¦ k: [a${v}] ¦ , b ¦ k: ["a, b"] ¦ a list
a.yml ¦ - ${v} ¦ a↵- b ¦ - "a\\n- b" ¦ list items
a.yml ¦ k: ${v}1${v} ¦ " ¦ k: "\\"1\\"" ¦ an opening quote
a.yml ¦ k: |↵  U="${v}" ¦ a?b&c ¦ k: |↵  U="a?b&c" ¦
a.yml ¦ - ${v} ¦ a: b ¦ - "a: b" ¦ looks like keys
a.yml ¦ k:↵  ${v}↵n: 1 ¦ - a ¦ k:↵  "- a"↵n: 1 ¦ looks like keys
a.yml ¦ k:↵  a: 1↵  ${v}↵ ¦ b: 2 ¦ ! ¦ would break the file.*raw=
a.yml ¦ k:↵  ${v}↵  a: 1 ¦ b: 2 ¦ ! ¦ raw=
a.yml ¦ k:↵${v}↵ ¦ word ¦ ! ¦ raw=
a.yml ¦ k:↵  - a↵  ${e}${v} # c: d↵ ¦ ¦ k:↵  - a↵   # c: d↵ ¦
a.yml ¦ k:↵  ${v}↵  # ${none}↵↵  a: 1 ¦ ¦ k:↵  ↵  # ${none}↵↵  a: 1 ¦
a.yml ¦ k:↵  ${v}↵  ${e}↵  a: 1 ¦ ¦ k:↵  ↵  ↵  a: 1 ¦
a.yml ¦ k:↵  ${v}↵n: ${w} ¦ ¦ k:↵  ""↵n: w ¦
a.yml ¦ a: 1↵${v}: 2 ¦ b ¦ a: 1↵b: 2 ¦
a.yml ¦ k: ${v}@example.org ¦ ¦ k: "@example.org" ¦
a.yml ¦ k: {↵  a: ${v},↵  b: 1 } ¦ http://x ¦ k: {↵  a: "http://x",↵  b: 1 } ¦
a.yml ¦ k: |↵  c: |↵    ${v}↵ ¦ a↵b ¦ k: |↵  c: |↵    a↵    b↵ ¦
a.yml ¦ k: |↵  {"a": "${v}"} ¦ a"b ¦ k: |↵  {"a": "a"b"} ¦ inside this block
a.yml ¦ k: |↵  run ${v} ¦ http://a/b c ¦ k: |↵  run http://a/b c ¦
a.yml ¦ k: |-↵  a ${v}↵${w}: 1 ¦ b↵ ¦ ! ¦ a.yml:2: [^\\n]* of ..v. cannot
a.json ¦ {"k": ${v}} ¦ False ¦ {"k": "False"} ¦ a boolean
a.json ¦ {"k": ${v}} ¦ ¦ {"k": ""} ¦ is empty
a.json ¦ {"k": ${v}} ¦ ['a'] ¦ {"k": "['a']"} ¦ a list
a.json ¦ [${v}] ¦ "a", "b" ¦ ["\\"a\\", \\"b\\""] ¦ items of a list
a.json ¦ {"a": 1, ${v} "b": 2} ¦ "c": 3, ¦ ! ¦ raw=
a.json ¦ {"a": "b"${v}} ¦ ¦ {"a": "b"} ¦
a.json ¦ {"k": 1${v}, "${w}": "${v}"} ¦ 0 ¦ {"k": 10, "w": "0"} ¦
a.toml ¦ k = ${v} ¦ ~[1,\r2]~ ¦ k = "[1,\\r2]" ¦ a list
a.toml ¦ a = 1↵${v}↵ ¦ b = 2 ¦ ! ¦ raw=
a.toml ¦ a = 1↵${v}↵ ¦ ¦ a = 1↵↵ ¦
a.yml ¦ k:↵  ${v}- a↵  - b ¦ ¦ k:↵  - a↵  - b ¦
a.sh ¦ java ${v} -jar a ¦ -Da="b" -ea ¦ java '-Da="b" -ea' -jar a ¦ several words.*raw=
a.sh ¦ for h in ${v}; do ¦ a b ¦ for h in 'a b'; do ¦ several words
a.sh ¦ x=$(ls ${v}) ¦ *.log ¦ x=$(ls '*.log') ¦ a glob
a.sh ¦ ${v} ls ¦ ¦ '' ls ¦ is empty
a.sh ¦ x=${v} ¦ "a b" ¦ x='"a b"' ¦ its own quotes
a.sh ¦ x=${v} y=${e}; cd ${v}/bin "${v}" ¦ a b ¦ x='a b' y=''; cd 'a b'/bin "a b" ¦
a.sh ¦ login ${v} -${w} ¦ p$w&d ¦ login 'p$w&d' -w ¦
a.properties ¦ ${v}↵ ¦ a=b ¦ a\\=b↵ ¦ raw=
a.xml ¦ <a>↵  ${v}↵</a> ¦ <b/> ¦ <a>↵  &lt;b/&gt;↵</a> ¦ raw=
""")
  void structureNeverBecomesAStringOrABrokenFileInSilence(
      String file, String template, String value, String result, String message) {
    check(file, template, value, result, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '~',
      textBlock =
"""
- ¦ pw: x${v} ¦ a #1 ¦ pw: "xa #1" ¦
- ¦ ~# c↵↵---↵A: ${v} # ${none}↵# ${none}~ ¦ a: b ¦ ~# c↵↵---↵A: "a: b" # ${none}↵# ${none}~ ¦
- ¦ Resources:↵  A: ${v} ¦ *a ¦ Resources:↵  A: "*a" ¦
- ¦ ~  k: ${v}~ ¦ *a ¦ ~  k: "*a"~ ¦
- ¦ k: ${v} ¦ [80, 443] ¦ k: [80, 443] ¦ only guessed
- ¦ k: [${v}] ¦ 'a', b ¦ k: ['a', b] ¦ only guessed
- ¦ k: ${v}1${v}↵n: "${v}" ¦ " ¦ k: "1"↵n: "\\"" ¦ an opening quote
- ¦ k: [${v}] ¦ http://a:1 ¦ k: [http://a:1] ¦
- ¦ k: ${v} ¦ "a b" ¦ k: "a b" ¦ its own quotes
- ¦ k: ${v} ¦ ¦ ~k: ~ ¦ is empty
- ¦ k: ${v} make ¦ ¦ k:  make ¦
- ¦ k: ${v}↵ ¦ ↵  - a ¦ k: ↵  - a↵ ¦ keys
- ¦ a: 1↵${v}↵c: ${w} ¦ b:↵  - 2 ¦ a: 1↵b:↵  - 2↵c: w ¦ keys
- ¦ a: 1↵${v}b: 2 ¦ # ¦ a: 1↵#b: 2 ¦ a comment sign
- ¦ k:↵  ${v}- a ¦ ¦ k:↵  - a ¦
- ¦ k: |↵  ${v} ¦ a↵  b ¦ k: |↵  a↵  b ¦ indented already
- ¦ k: |↵  ${v} ¦ a↵b ¦ k: |↵  a↵  b ¦
- ¦ k: "${v}" ¦ a\\nb ¦ k: "a\\nb" ¦ escaped already
- ¦ k: "${v}" ¦ C:\\new ¦ k: "C:\\\\new" ¦
- ¦ {↵  "k": "${v}"↵} ¦ a"b ¦ {↵  "k": "a\\"b"↵} ¦
- ¦ [{"k": ${v}}] ¦ "a" ¦ [{"k": "a"}] ¦ its own quotes
- ¦ {"k": [${v}]} ¦ "a", "b" ¦ {"k": ["a", "b"]} ¦ items
- ¦ {"k": ${v}} ¦ a ¦ {"k": "a"} ¦
- ¦ Subject: ${v} ¦ Re: hi ¦ Subject: Re: hi ¦ no format is known
- ¦ ---↵t: ${v}↵---↵Dear ${v} ¦ a: b ¦ ---↵t: "a: b"↵---↵Dear a: b ¦ :4: .*no format is known
- ¦ ~all: a↵\techo ${v}~ ¦ a: b ¦ ~all: a↵\techo a: b~ ¦ no format is known
- ¦ {↵  email ${v}↵} ¦ a ¦ {↵  email a↵} ¦
- ¦ [main]↵k = ${v} ¦ a b ¦ [main]↵k = a b ¦
Procfile ¦ web: run ${v} ¦ a #1 ¦ web: run a #1 ¦ of ..v. may need escaping.*escape=
a.yaml-template ¦ K: ${v} ¦ a #1 ¦ K: "a #1" ¦
a.yml_tmpl ¦ k: ${v} ¦ [a] ¦ k: [a] ¦ only guessed
a.json.tmp ¦ "${v}" ¦ a"b ¦ "a\\"b" ¦
""")
  void aGuessedFormatEscapesWhatWouldBreakAndKeepsWhatWasSound(
      String file, String template, String value, String result, String message) {
    check(file, template, value, result, message);
  }
}
