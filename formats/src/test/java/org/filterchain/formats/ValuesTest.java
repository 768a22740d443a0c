package org.filterchain.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.syntax.ChainException;
import org.filterchain.testing.Slow;
import org.filterchain.testkit.FormatContract;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
  @TempDir Path folder;

  private Map<String, String> read(String name, String content) throws IOException {
    Chain.Builder builder = Chain.builder();
    Map<String, String> system = builder.properties();
    Map<String, String> values =
        new HashMap<>(
            builder.propertiesFrom(Files.writeString(folder.resolve(name), content)).properties());
    values.keySet().removeAll(system.keySet());
    return values;
  }

  @TestFactory
  Stream<DynamicTest> contracts() {
    return Stream.of(new JsonValues(), new YamlValues(), new TomlValues())
        .flatMap(format -> new FormatContract(format) {}.contract());
  }

  @Test
  void jsonKeepsTheWrittenText() throws IOException {
    assertThat(
            read(
                "v.json",
                "{\"a\": {\"v\": 1.10, \"l\": [1e3, [true], {\"k\": null}]}, // note\n"
                    + " \"s\": \"\\u00e9\\n"
                    + "\", \"e\": []}"))
        .isEqualTo(
            Map.of(
                "a.v",
                "1.10",
                "a.l[0]",
                "1e3",
                "a.l[1][0]",
                "true",
                "a.l[2].k",
                "null",
                "s",
                "é\n"));
  }

  @Test
  void yamlKeepsTheWrittenTextAndMerges() throws IOException {
    assertThat(
            read(
                "v.yaml",
                "---\n"
                    + "base: &b {country: NO, id: 007}\n"
                    + "own:\n"
                    + "  <<: *b\n"
                    + "  id: !!str 1.10\n"
                    + "  none:\n"
                    + "  text: |\n"
                    + "    a\n"
                    + "    b\n"
                    + "---\n"))
        .isEqualTo(
            Map.of(
                "base.country",
                "NO",
                "base.id",
                "007",
                "own.country",
                "NO",
                "own.id",
                "1.10",
                "own.none",
                "",
                "own.text",
                "a\nb\n"));
    assertThat(read("empty.yml", "# nothing\n")).isEmpty();
  }

  @Test
  void tomlKeepsTheWrittenText() throws IOException {
    assertThat(
            read(
                "v.toml",
                "\"😀\" = { v = 1.10, n = 0x1F }\r\n"
                    + "[[s]]\r\n"
                    + "l = [ # c\r\n"
                    + "\t1_000, +inf ]\r\n"
                    + "d = 1979-05-27 07:32:00Z # c\r\n"
                    + "t = 'C:\\x'\r\n"))
        .isEqualTo(
            Map.of(
                "😀.v",
                "1.10",
                "😀.n",
                "0x1F",
                "s[0].l[0]",
                "1_000",
                "s[0].l[1]",
                "+inf",
                "s[0].d",
                "1979-05-27 07:32:00Z",
                "s[0].t",
                "C:\\x"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '~',
      textBlock =
          """
          v.json ¦ ~{\n"a": hunter2}~          ¦ 2
          v.json ¦ ~{"a": {"b": 1},\n"a.b": 2}~ ¦ 2
          v.json ¦ ~{}\n\n{}~                  ¦ 3
          v.json ¦ ~{"a": "\\ud800"}~          ¦ 1
          v.yml  ¦ ~a: 1\nb: *hunter2~         ¦ 2
          v.yml  ¦ ~a: 1\na: 2~                ¦ 2
          v.yml  ¦ ~a: 1\nb: !hunter2~         ¦ 2
          v.yml  ¦ ~a: 1\nb: !hunter2!x y~     ¦ 2
          v.yml  ¦ ~a: 1\nb: !~                ¦ 2
          v.yml  ¦ ~a: 1\nb: &hunter2~         ¦ 2
          v.yml  ¦ ~a: 1\nb: "x\\Uhunter2x"~   ¦ 2
          v.yml  ¦ ~a.b: 1\na: {b: 2}~         ¦ 2
          v.json ¦ ~{"a": {"b": 1},\n"a": {"c": 2}}~ ¦ 2
          v.json ¦ ~{\n"a": NaN}~              ¦ 2
          v.json ¦ ~{\n"a": +1}~               ¦ 2
          v.toml ¦ ~a = 1\nb = "x" "hunter2"~  ¦ 2
          v.yml  ¦ ~a: &a [*a]~                ¦ 1
          v.yml  ¦ ~hunter2~                   ¦ 1
          v.toml ¦ ~a = 1\nb = hunter2~        ¦ 2
          """)
  void aMalformedFileIsRefusedWithItsLineAndWithoutRevealingAValue(
      String name, String content, int line) {
    assertThatThrownBy(() -> read(name, content))
        .isInstanceOf(ChainException.class)
        .hasMessageContaining(name + ":" + line + ": ")
        .hasMessageNotContainingAny("hunter2", "Feature", "ALLOW");
  }

  @Slow
  @ParameterizedTest
  @ValueSource(strings = {"[%s, %<s, %<s]", "{<<: [%s, %<s, %<s]}"})
  void anAliasBombIsRefused(String level) {
    String bomb =
        IntStream.range(1, 40)
            .mapToObj(i -> "a" + i + ": &a" + i + " " + level.formatted("*a" + (i - 1)) + "\n")
            .collect(Collectors.joining("", "a0: &a0 {}\n", ""));
    assertThatThrownBy(() -> read("bomb.yml", bomb)).hasMessageContaining("too many values");
  }

  @ParameterizedTest
  @CsvSource({"v.json, ''", "v.yml, ''", "v.toml, a ="})
  void deepNestingIsRefused(String name, String start) {
    assertThatThrownBy(() -> read(name, start + "[".repeat(20_000)))
        .isInstanceOf(ChainException.class);
  }

  @Test
  void aFormatThatOnlyReadsCannotBeUsedToEscape() {
    assertThatThrownBy(() -> Chain.parse("expandproperties escape=jsonvalues"))
        .hasMessageContaining("no such value");
  }

  @Test
  void laterDocumentsWinUnlessTheyNameAProfile() throws IOException {
    String text =
        """
        a: 1
        list: [x, y]
        web.expose: all
        web: {expose: all}
        ---
        a: 2
        list: [z]
        spring.profiles.active: dev
        ---
        spring: {config: {activate: {on-profile: docker}}}
        a: 3
        ---
        spring.profiles: [old, style]
        a: 4
        """;

    assertThat(read("application.yml", text))
        .isEqualTo(
            Map.of("a", "2", "list[0]", "z", "web.expose", "all", "spring.profiles.active", "dev"));
    assertThat(read("application-dev.yml", "spring.profiles: dev\na: 1")).containsEntry("a", "1");
  }

  @Test
  void aValueInBracketsMayStartWithAColon() throws IOException {
    assertThat(
            read(
                "v.yml",
                "😀: [--listen, :8080, ::1]\nb: {c: :d, \"e\":f}\ng: '[, :h'\ni: &n\nj: *n"))
        .isEqualTo(
            Map.of(
                "😀[0]",
                "--listen",
                "😀[1]",
                ":8080",
                "😀[2]",
                "::1",
                "b.c",
                ":d",
                "b.e",
                "f",
                "g",
                "[, :h",
                "i",
                "",
                "j",
                ""));
  }

  @Slow
  @Test
  void aLongScalarAndALongArrayAreRead() throws IOException {
    assertThat(read("v.yml", "a: " + "x".repeat(3_000_000)).get("a")).hasSize(3_000_000);
    assertThat(read("v.toml", "a = ['東', " + "1.0, ".repeat(50_000) + "2.50]"))
        .containsEntry("a[50001]", "2.50");
  }
}
