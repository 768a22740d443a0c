package org.filterchain.filters;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.Text;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Format;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.filterchain.testkit.streams.ShortReads;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.util.PropertyPlaceholderHelper;

/**
 * Compares the shell syntax with bash and GNU envsubst, and the Spring syntax with Spring's own
 * resolver.
 */
class SyntaxesTest {
  private static final Map<String, String> VALUES =
      Map.of("A", "one", "B_2", "t w$o", "EMPTY", "", "A.b", "dotted", "one.b", "${A}");

  private final Random random = new Random(24);

  private static Chain chain(String options) {
    return Chain.builder().properties(VALUES).addPipe("expandproperties " + options).build();
  }

  private static String expand(Chain chain, String template) throws IOException {
    String whole = chain.apply(template);
    assertThat(chain.apply(Text.of(new ShortReads(template, 1), "f")).read())
        .as(template)
        .isEqualTo(whole);
    return whole;
  }

  private String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String sequence(int maxParts, Supplier<String> part) {
    return Stream.generate(part).limit(random.nextInt(maxParts + 1)).collect(Collectors.joining());
  }

  private String randomShellTemplate(int depth) {
    return sequence(
        3,
        () ->
            switch (random.nextInt(depth < 3 ? 4 : 2)) {
              case 0 -> oneOf(" ", "/x", "-", ":", "=", ".é", "{", "?");
              case 1 -> oneOf("$A", "${A}", "$B_2", "${EMPTY}", "$EMPTY");
              default ->
                  "${"
                      + oneOf("A", "EMPTY", "U", "V")
                      + oneOf("-", ":-", "=", ":=", "+", ":+")
                      + randomShellTemplate(depth + 1)
                      + "}";
            });
  }

  @Test
  @Sweep
  void operatorsWorkAsInBash() throws Exception {
    List<String> templates =
        Stream.generate(() -> randomShellTemplate(0) + randomShellTemplate(0) + "${U-}")
            .limit(Sweeps.cases(400))
            .toList();
    String script =
        templates.stream()
            .map(template -> "(printf '%s\\n' \"" + template + "\")\n")
            .collect(Collectors.joining());
    Iterator<String> expected = runCommand(script, "bash").lines().iterator();
    Chain chain = chain("syntax=shell");
    for (String template : templates) {
      assertThat(expand(chain, template)).as(template).isEqualTo(expected.next());
    }
  }

  @Test
  @Sweep
  void namesEndAsInEnvsubst() throws Exception {
    int parts = Sweeps.cases(20_000);
    String template =
        Stream.generate(
                () ->
                    oneOf(
                        "$A", "${A}", "$B_2", "${B_2}", "$EMPTY", "x", "_", "2", "é", "$ ", "$1",
                        "${1}", "\\", "}", "\n", "$(A)", "'"))
            .limit(parts)
            .collect(Collectors.joining());
    assertThat(expand(chain("syntax=shell"), template))
        .hasSizeGreaterThan(parts / 2)
        .isEqualTo(runCommand(template, "envsubst", "$A $B_2 $EMPTY"));
  }

  private static String runCommand(String input, String... command) throws Exception {
    assumeTrue(
        Stream.of("/bin/", "/usr/bin/")
            .anyMatch(folder -> Files.isExecutable(Path.of(folder + command[0]))));
    Path file = Files.writeString(Files.createTempFile("template", ""), input);
    try {
      ProcessBuilder builder =
          new ProcessBuilder(command).redirectInput(file.toFile()).redirectErrorStream(true);
      builder.environment().putAll(VALUES);
      return new String(builder.start().getInputStream().readAllBytes(), UTF_8);
    } finally {
      Files.delete(file);
    }
  }

  private String randomSpringTemplate(int depth) {
    return sequence(
        3,
        () ->
            switch (random.nextInt(depth < 3 ? 5 : 2)) {
              case 0 -> oneOf(" ", "http://x:80", "-", "$", "é");
              case 1 -> oneOf("${A}", "${EMPTY}", "${one.b}", "${${A}.b}", "${none}");
              case 2 -> "#{" + randomSpringTemplate(depth + 1) + "}";
              default ->
                  "${"
                      + oneOf("A", "EMPTY", "none", "${A}.b", "${A}.c")
                      + ":"
                      + randomSpringTemplate(depth + 1)
                      + "}";
            });
  }

  @Test
  @Sweep
  void resultsMatchSpringsResolver() throws IOException {
    PropertyPlaceholderHelper spring = new PropertyPlaceholderHelper("${", "}", ":", null, true);
    Chain chain = chain("syntax=spring");
    for (int i = 0; i < Sweeps.cases(3000); i++) {
      String template = randomSpringTemplate(0);
      assertThat(expand(chain, template))
          .as(template)
          .isEqualTo(spring.replacePlaceholders(template, VALUES::get));
    }
  }

  /**
   * A semicolon in a template represents a line feed. The outcome must occur in the warnings, the
   * output or the error message.
   */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '~',
      textBlock =
          """
          syntax=shell ¦ f ¦ $$A $host $1 ${#A} ${A.b} ¦ $$A $host $1 ${#A} dotted
          syntax=shell ¦ f ¦ x $AA ¦ f:1:3: $AA has no value
          syntax=shell ¦ f ¦ ${A%e} ¦ ${A%e} has no value
          syntax=shell ¦ f ¦ ${A;} ¦ closing brace is missing
          syntax=shell ¦ f ¦ ${EMPTY?no}${EMPTY:?set it} ¦ EMPTY has no value: set it
          syntax=shell (prefix A | prefix E) ¦ f ¦ $A$EMPTY $B_2 ${U:-$A} ¦ one $B_2 ${U:-one}
          syntax=shell escape=auto ¦ a.yml ¦ a: 1 # $U ${U:?x} ¦ a: 1 # $U ${U:?x}
          syntax=shell escape=auto ¦ a.sh ¦ ~#!${U};~ ¦ ${U} has no value
          escape=auto ¦ a.xml ¦ <!-- ${U} -->${A} ¦ <!-- ${U} -->one
          escape=none ¦ run.sh ¦ $$ ¦ syntax=shell keeps it
          escape=none ¦ f ¦ ~#!/bin/sh;$$~ ¦ syntax=shell keeps it
          escape=none ¦ f ¦ $A ¦ $A has a value, and stays
          """)
  void aStrictChainGivesTheOutcome(String options, String name, String template, String outcome) {
    StringBuilder seen = new StringBuilder();
    Chain chain =
        Chain.builder()
            .properties(VALUES)
            .strict(true)
            .warnings(seen::append)
            .addPipe("expandproperties " + options)
            .build();
    try {
      seen.append(
          chain.apply(Text.of(new ShortReads(template.replace(';', '\n'), 1), name)).read());
    } catch (IOException e) {
      seen.append(e.getMessage());
    }
    assertThat(seen).contains(outcome);
  }

  @Test
  void theMiddleOfANameIsNoToken() {
    Chain chain =
        Chain.builder()
            .strict(true)
            .addPipe("replacetokens begintoken=__ endtoken=__ (token DB x)")
            .build();
    assertThat(chain.apply("__DB__ Logging__LogLevel__Default"))
        .isEqualTo("x Logging__LogLevel__Default");
    assertThatThrownBy(() -> chain.apply("a__DV__")).hasMessageContaining("__DV__ has no value");
  }

  @ParameterizedTest
  @CsvSource({"yaml, f, 'a: b'", "auto, f.env, A=b", "auto, f, '#!/bin/sh'"})
  void aPluginThatWritesTheTextItselfGetsEachValueAlone(String format, String name, String before)
      throws IOException {
    Parameter<Format> escape = Parameter.format("escape", "The format.");
    FilterProvider plugin =
        new FilterProvider() {
          @Override
          public Declaration declaration() {
            return Declaration.of("mine", "Writes one value.").with(escape);
          }

          @Override
          public Filter filter(Settings settings) {
            Format chosen = settings.get(escape);
            return (in, context) -> {
              Format.Escaper escaper = chosen.escaper(context).orElseThrow();
              escaper.follow(Block.of(before));
              return Source.of(new StringReader(escaper.escape("x", Block.EMPTY)));
            };
          }
        };
    Chain chain =
        Chain.builder(Registry.builder().addInstalled().add(plugin).build())
            .addPipe("mine escape=" + format)
            .build();
    assertThat(chain.apply(Text.of("", name)).read()).isEqualTo("x");
  }
}
