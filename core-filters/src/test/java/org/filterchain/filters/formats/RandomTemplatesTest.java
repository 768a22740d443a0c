package org.filterchain.filters.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.messages.FileNames;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random templates get random values. A real reader must find what it finds with a plain word for
 * the value, with the value in that word's place. {@code -Dtemplates.factor} runs more.
 */
class RandomTemplatesTest {
  private static final int FACTOR = Integer.getInteger("templates.factor", 1);
  private static final String WORD = "Zq7";
  private static final List<String> PIECES =
      List.of(
          "a",
          "b",
          "END",
          " ",
          " ",
          "\t",
          "\n",
          "\n",
          "\r",
          "\"",
          "'",
          "\\",
          "$",
          "`",
          "$(p ran)",
          "${",
          "&",
          "&amp;",
          "<",
          ">",
          "</script>",
          "<!--",
          "--",
          "]]",
          ":",
          ": ",
          "#",
          " #",
          "-",
          ",",
          ";",
          "[",
          "]",
          "{",
          "}",
          "(",
          ")",
          "=",
          "!",
          "*",
          "/",
          "*/",
          "|",
          "%",
          "@",
          "?",
          "~",
          "é",
          "😀",
          "\u2028",
          "\u0085");

  private final Registry registry = Registry.installed();

  private interface Reader {
    List<String> read(String document) throws Exception;
  }

  static Stream<Arguments> formats() {
    return Stream.of(
        arguments("json", "json", 1500, (Reader) Readers::json),
        arguments("yaml", "yaml", 6000, (Reader) Readers::yaml),
        arguments("toml", "toml", 1000, (Reader) Readers::toml),
        arguments("properties", "properties", 1500, (Reader) Readers::properties),
        arguments("csv", "csv", 1500, (Reader) Readers::csv),
        arguments("sql", "sql", 200, (Reader) Readers::sql),
        arguments("javascript", "javascript", 200, (Reader) Readers::javaScript),
        arguments("xml", "xml", 1500, (Reader) Readers::xml),
        arguments("html", "html", 300, (Reader) Readers::html),
        arguments("dotenv", "dotenv", 150, (Reader) Readers::dotenv),
        arguments("shell", "shell", 500, (Reader) Readers::shell),
        arguments("shell", "bash", 500, (Reader) Readers::bash));
  }

  /** The parts of a file are apart by empty lines. Each has {@code @v@}, and may have a number. */
  private static List<String> parts(String name) throws IOException {
    try (InputStream in = RandomTemplatesTest.class.getResourceAsStream(name + ".txt")) {
      List<String> parts =
          new ArrayList<>(List.of(new String(in.readAllBytes(), UTF_8).split("(?<=\n)\n")));
      parts.addAll(name.equals("bash") ? parts("shell") : List.of());
      return parts;
    }
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("formats")
  void theValueIsReadBackOrRefused(String format, String dialect, int cases, Reader reader)
      throws Exception {
    List<String> parts = parts(dialect);
    Set<String> wrong = new LinkedHashSet<>();
    int refused = 0;
    for (int seed = 0; seed < cases * FACTOR; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      String template =
          IntStream.range(0, 1 + random.nextInt(3))
              .mapToObj(i -> parts.get(random.nextInt(parts.size())).replace("№", "" + i))
              .collect(Collectors.joining());
      String value =
          random
              .ints(random.nextInt(4), 0, PIECES.size())
              .mapToObj(PIECES::get)
              .collect(Collectors.joining());
      List<String> expected =
          reader.read(render(format, template, WORD)).stream()
              .map(text -> text.replace(WORD, value))
              .toList();
      try {
        // Outside quotes, these are JSON already.
        String document =
            render(
                format,
                template,
                value.matches("\\[\\s*\\]\\s*|\\s*(\\{\\s*}|\\[\\])\\s*") ? WORD : value);
        if (!document.contains(WORD) && !expected.equals(readOrNothing(reader, document))) {
          wrong.add(FileNames.escape(template + "  with «" + value + "» gives  " + document));
        }
      } catch (UncheckedIOException e) {
        assertThat(e).hasMessageContaining("the value of @v@");
        refused++;
      }
    }
    assertThat(wrong.stream().sorted(Comparator.comparingInt(String::length)).limit(10).toList())
        .as("%d wrong", wrong.size())
        .isEmpty();
    assertThat(refused).isLessThan(cases * FACTOR / 2);
  }

  private static List<String> readOrNothing(Reader reader, String document) {
    try {
      return reader.read(document);
    } catch (Exception | AssertionError e) {
      return List.of();
    }
  }

  private String render(String format, String template, String value) {
    return Chain.builder(registry)
        .property("v", value)
        .addPipe("replacetokens properties=true only=v escape=" + format)
        .build()
        .apply(template);
  }
}
