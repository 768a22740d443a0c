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
import java.util.Optional;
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
import org.filterchain.text.StreamContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.PropertyPlaceholderHelper;

/**
 * Compares the shell syntax with bash and GNU envsubst, and the Spring syntax with Spring's own
 * resolver.
 */
class SyntaxesTest {
  private static final Map<String, String> VALUES =
      Map.of(
          "A", "one", "B_2", "t w$o", "EMPTY", "", "A.b", "dotted", "one.b", "${A}", "api-key",
          "k");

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
              case 0 -> oneOf(" ", "http://x:80", "-", "$", "é", "\\x", "\\${A}");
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
    PropertyPlaceholderHelper spring = new PropertyPlaceholderHelper("${", "}", ":", '\\', true);
    Chain chain = chain("syntax=spring");
    for (int i = 0; i < Sweeps.cases(3000); i++) {
      String template = randomSpringTemplate(0);
      assertThat(expand(chain, template))
          .as(template)
          .isEqualTo(spring.replacePlaceholders(template, VALUES::get));
    }
  }

  /** The expected results are those of Flux's own envsubst package. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      textBlock =
          """
          $V $$ $${V} $$${V} $$$$ ¦ $V $ ${V} $a.b.c $$
          ${E=d} ${E:=d} ${E:-d} ${V:+x} ${U:+x} ¦ d d d a.b.c x
          ${U:-${V}} ${U:-$V} ${U:-a$$b} ${U:=1} ${U:=2} ¦ a.b.c $V a$$b 1 2
          ${V/./-} ${V//./-} ${V/./} ${V/#a/x} ${V/%c/x} ${V/?/x} ${V/#b/x} ¦ a-b.c a-b-c ab.c x.b.c a.b.x a.b.c a.b.c
          ${P//\\//-} ${V/./${P}} ${V/./$$} ¦ x-y-z ax/y/zb.c a$b.c
          ${V#*.} ${V##*.} ${V%.*} ${V%%.*} ${V%.?} ${V#[a-b]} ${V#x} ${P%/*} ¦ b.c c a.b a a.b .b.c a.b.c x/y
          ${V:1} ${V:1:2} ${V:1:99} [${V:9}] ${#V} ${V^} ${V^^} ${N,} ${N,,} ¦ .b.c .b .b.c [] 5 A.b.c A.B.C éAB éab
          """)
  void fluxsFormsGiveFluxsResults(String template, String result) throws IOException {
    Chain chain =
        Chain.builder()
            .properties(Map.of("V", "a.b.c", "P", "x/y/z", "N", "ÉAB", "E", ""))
            .addPipe("expandproperties syntax=flux")
            .build();
    assertThat(expand(chain, template)).isEqualTo(result);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\\\\${n}",
        "\\${u:${n}}",
        "\\${n",
        "${u:\\${n}}",
        "${a\\:b}",
        "${a\\:x:d}",
        "${a\\:b:d}",
        "${u:a\\:b}",
        "${e}",
        "\\$n",
        "\\"
      })
  void aBackslashWorksAsInSpring(String template) throws IOException {
    Map<String, String> values = Map.of("n", "v", "a:b", "ab", "e", "\\${n}");
    Chain chain =
        Chain.builder().properties(values).addPipe("expandproperties syntax=spring").build();
    assertThat(expand(chain, template))
        .isEqualTo(
            new PropertyPlaceholderHelper("${", "}", ":", '\\', true)
                .replacePlaceholders(template, values::get));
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
          syntax=shell ¦ f ¦ ${A%e} ${U#x} ${U[@]} ¦ only a shell can apply ${A%e}, so that stays${A%e} ${U#x} ${U[@]}
          syntax=shell ¦ f ¦ ${U:80} ¦ ${U:80} has no value
          syntax=shell ¦ f ¦ ${api-kye} ¦ Did you mean "api-key"
          syntax=shell ¦ f ¦ ${smtp-password} ¦ write :- for onepassword
          syntax=shell escape=auto ¦ f ¦ $${A} ¦ keeps A from being filled
          syntax=shell ¦ f ¦ ${ A } ¦ blanks in its braces${ A }
          syntax=flux ¦ f ¦ ${A/b} ¦ A has one, but this syntax has no such form
          syntax=shell ¦ f ¦ [${api-kye:-x} ${U-key}] ¦ [x key]
          syntax=shell escape=auto ¦ a.sh ¦ [\\$A \\${U} \\\\$A] ¦ [\\$A \\${U} \\\\one]
          syntax=shell escape=auto ¦ f ¦ \\$A ¦ stays before the value\\one
          syntax=shell filters=true (name value=A | name value=B) ¦ f ¦ [$A ${A|raw} $B_2 $AA ${U:-$A}] ¦ [one one $B_2 $AA ${U:-one}]
          syntax=shell name=port ¦ f ¦ $port ¦ $port has no value
          name=A ¦ f ¦ [${A} ${A.b} $$] ¦ [one ${A.b} $$]
          syntax=spring only=A ¦ f ¦ [\\${A} \\${U}] ¦ [${A} \\${U}]
          syntax=compose ¦ f ¦ [$$A $$$A ${U:-$$x} ${A:-{}} $1] ¦ [$A $one $x one $1]
          syntax=compose ¦ f ¦ $host ¦ $host has no value
          syntax=compose name=A ¦ f ¦ [$$ $A] ¦ [$$ one]
          syntax=compose escape=yaml ¦ f ¦ a: ${U:-* * *};b: ${U:-};c: "${U:-\\t}" ¦ ~a: "* * *"\nb: ""\nc: "\\t"~
          syntax=flux ¦ f ¦ ${U-x} ¦ ${U-x} has no value
          syntax=flux ¦ f ¦ ${U^^} ¦ ${U^^} has no value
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

  @ParameterizedTest
  @CsvSource({
    "shell, ${.pull} ${.pull|raw} ${.pull:-d} ${.TARGET}, p p p ${.TARGET}",
    "flux, ${.pull} ${.now}, p ${.now}",
    "shell, ${DB-USER} ${HOST-localhost}, u localhost",
    "shell, ${DB-PASSWORD}, [warned] PASSWORD"
  })
  void theKeysOfAMountedSecretAreNames(String syntax, String template, String outcome) {
    StringBuilder seen = new StringBuilder();
    Chain chain =
        Chain.builder()
            .properties(Map.of(".pull", "p", "DB-USER", "u"))
            .strict(true)
            .warnings(problem -> seen.append("[warned] "))
            .addPipe("expandproperties filters=true syntax=" + syntax)
            .build();
    String result = chain.apply(template);
    assertThat(seen + result).isEqualTo(outcome);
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

  @Test
  void anEscaperThatHoldsTextBackStillWorksInBothRoles() throws IOException {
    Parameter<Format> escape = Parameter.format("escape", "The format.");
    FilterProvider caller =
        new FilterProvider() {
          @Override
          public Declaration declaration() {
            return Declaration.of("mine", "Writes a line with one value.").with(escape);
          }

          @Override
          public Filter filter(Settings settings) {
            Format chosen = settings.get(escape);
            return (in, context) -> {
              Format.Escaper escaper = chosen.escaper(context).orElseThrow();
              String start = escaper.pass(Block.of("k: x")).toString();
              String value = escaper.escape("a: b", Block.EMPTY);
              return Source.of(new StringReader(start + value + escaper.rest()));
            };
          }
        };
    Format holding =
        new Format() {
          @Override
          public Declaration declaration() {
            return Declaration.of("late", "Writes everything at the end.");
          }

          @Override
          public Optional<Escaper> escaper(StreamContext context) {
            return Optional.of(new LateEscaper());
          }
        };
    Chain.Builder builder =
        Chain.builder(Registry.builder().addInstalled().add(caller).addFormat(holding).build())
            .properties(VALUES);
    assertThat(builder.copy().addPipe("mine escape=yaml").build().apply(""))
        .isEqualTo("k: \"xa: b\"");
    assertThat(builder.addPipe("expandproperties escape=late").build().apply("${A}-${A}."))
        .isEqualTo("[one-one.]");
  }

  /** Holds text back as the contract of {@code pass} allows: only once that has been called. */
  private static final class LateEscaper implements Format.Escaper {
    private StringBuilder held;

    @Override
    public Block pass(Block text) {
      held = (held == null ? new StringBuilder() : held).append(text);
      return Block.EMPTY;
    }

    @Override
    public String escape(String value, Block following) {
      return held == null ? value : pass(Block.of(value)).toString();
    }

    @Override
    public Block rest() {
      return Block.of("[" + held + "]");
    }
  }
}
