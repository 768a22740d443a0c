package org.filterchain.filters.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.filters.formats.TestTemplate.Slot;
import org.filterchain.messages.FileNames;
import org.filterchain.testing.Slow;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Fills templates with awkward values, and reads the results with each format's real parser.
 *
 * <p>No escaper has a part in the expected result. The test itself writes a plain word into the
 * template, parses that, and replaces the word with the value in what the parser found.
 *
 * <p>A placeholder may refuse only the kinds of value that its {@link TestTemplate} lists for it.
 * After a refusal the template is tried again with the value only in the placeholders that must
 * accept it, so every case ends in a comparison.
 */
class RandomTemplatesTest {
  /** Takes the place of the value in the document from which the expected result is read. */
  private static final String STAND_IN = "Zq7";

  /** Fills the placeholders that do not get the value. */
  private static final String FILLER = "Yp8";

  /** What random values are made of. Those listed twice are meant to be more frequent. */
  private static final List<String> PIECES =
      List.of(
          ("a¦b¦END¦ ¦ ¦\t¦\n¦\n¦\r¦\"¦'¦\\¦$¦`¦$(p ran)¦${¦&¦&amp;¦<¦>¦</script>¦<!--¦--¦]]¦:¦: ¦"
                  + "#¦ #¦-¦,¦;¦[¦]¦{¦}¦(¦)¦=¦!¦*¦/¦*/¦|¦%¦@¦?¦~¦é¦😀¦\u2028¦\u0085")
              .split("¦"));

  /** Values that every placeholder must accept. */
  private static final List<String> HARMLESS = List.of("Z", "a_b", "v1.2-rc3");

  /** The empty value, a digit, and the ASCII punctuation that is not among the pieces. */
  private static final List<String> OTHER_VALUES = List.of("", "7", ".", "+", "^", "_");

  private static final String SPACE = "[ \t\r\n]*";
  private static final String EMPTY_ARRAYS = "(\\[" + SPACE + "]|\\[\\[]])";

  // The arrays and objects that up to three pieces can form.
  private static final Pattern JSON_LITERAL =
      Pattern.compile(SPACE + "(" + EMPTY_ARRAYS + "|\\{" + SPACE + "})" + SPACE);
  private static final Pattern TOML_LITERAL = Pattern.compile(EMPTY_ARRAYS + SPACE);

  private final Registry registry = Registry.installed();
  private final Set<String> failures = new LinkedHashSet<>();
  private final Map<String, List<String>> parsedBaselines = new HashMap<>();

  private interface Parser {
    List<String> parse(String document) throws Exception;
  }

  /** A kind of document, with the usual number of random cases for it. */
  private record Dialect(String name, int cases, Parser parser) {
    String format() {
      return name.equals("bash") ? "shell" : name;
    }

    List<String> parts() throws IOException {
      List<String> parts = new ArrayList<>(TestTemplate.readParts(name));
      if (name.equals("bash")) {
        parts.addAll(TestTemplate.readParts("shell"));
      }
      return parts;
    }

    boolean isLiteral(String value) {
      return (name.equals("toml") ? TOML_LITERAL : JSON_LITERAL).matcher(value).matches();
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Dialect> quickDialects() {
    return Stream.of(
        new Dialect("json", 1500, ReferenceReaders::json),
        new Dialect("yaml", 6000, ReferenceReaders::yaml),
        new Dialect("toml", 1000, ReferenceReaders::toml),
        new Dialect("properties", 1500, ReferenceReaders::properties),
        new Dialect("csv", 1500, ReferenceReaders::csv),
        new Dialect("xml", 1500, ReferenceReaders::xml));
  }

  /** The parsers of these start a database, a script engine or a process. */
  static Stream<Dialect> slowDialects() {
    return Stream.of(
        new Dialect("sql", 200, ReferenceReaders::sql),
        new Dialect("javascript", 200, ReferenceReaders::javaScript),
        new Dialect("html", 300, ReferenceReaders::html),
        new Dialect("dotenv", 150, ReferenceReaders::dotenv),
        new Dialect("shell", 500, ReferenceReaders::shell),
        new Dialect("bash", 500, ReferenceReaders::bash));
  }

  @Test
  void noTemplateCanAllowAHarmlessValueToBeRefused() {
    for (String value : HARMLESS) {
      assertThat(ValueKind.values()).as(value).noneMatch(kind -> kind.includes(value));
    }
  }

  /** This also finds damage that a parser would not show, such as in a comment. */
  @ParameterizedTest(name = "{0}")
  @MethodSource({"quickDialects", "slowDialects"})
  void aPlainWordChangesNothingButItsPlaceholder(Dialect dialect) throws IOException {
    for (String part : dialect.parts()) {
      TestTemplate template = TestTemplate.of(List.of(part));
      assertThat(render(dialect, template.fill(slot -> "@v@"), STAND_IN))
          .contains(STAND_IN)
          .isEqualTo(template.fill(slot -> slot.write(STAND_IN)));
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"quickDialects", "slowDialects"})
  @Slow
  void everyPieceIsReadBackFromEveryPart(Dialect dialect) throws Exception {
    List<String> values =
        Stream.of(PIECES, HARMLESS, OTHER_VALUES).flatMap(List::stream).distinct().toList();
    for (String part : TestTemplate.readParts(dialect.name())) {
      for (String value : values) {
        check(dialect, TestTemplate.of(List.of(part)), value);
      }
    }
    assertNoFailures();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("quickDialects")
  @Sweep
  void randomValuesAreReadBack(Dialect dialect) throws Exception {
    checkRandomCases(dialect);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("slowDialects")
  @Sweep
  @Slow
  void randomValuesAreReadBackBySlowParsers(Dialect dialect) throws Exception {
    checkRandomCases(dialect);
  }

  private void checkRandomCases(Dialect dialect) throws Exception {
    List<String> parts = dialect.parts();
    for (int seed = 0; seed < Sweeps.cases(dialect.cases()); seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      TestTemplate template =
          TestTemplate.of(
              random.ints(1 + random.nextInt(3), 0, parts.size()).mapToObj(parts::get).toList());
      String value =
          random
              .ints(random.nextInt(4), 0, PIECES.size())
              .mapToObj(PIECES::get)
              .collect(Collectors.joining());
      check(dialect, template, value);
    }
    assertNoFailures();
  }

  private void check(Dialect dialect, TestTemplate template, String value) throws Exception {
    try {
      checkReadBack(dialect, template, value, slot -> true);
    } catch (UncheckedIOException refusal) {
      assertThat(refusal).hasMessageContaining("the value of @v@");
      try {
        checkReadBack(dialect, template, value, slot -> !slot.mayRefuse(value));
      } catch (UncheckedIOException unjustified) {
        addFailure(template, value, "is refused: " + unjustified.getMessage());
      }
    }
  }

  /** Puts the value into the chosen placeholders, and compares what the parser finds. */
  private void checkReadBack(
      Dialect dialect, TestTemplate template, String value, Predicate<Slot> getsValue)
      throws Exception {
    String document =
        render(
            dialect,
            template.fill(slot -> getsValue.test(slot) ? "@v@" : slot.write(FILLER)),
            value);
    String baseline =
        template.fill(
            slot -> getsValue.test(slot) ? baselineText(dialect, slot, value) : slot.write(FILLER));
    List<String> expected =
        parseBaseline(dialect, baseline).stream()
            .map(text -> text.replace(STAND_IN, value))
            .toList();
    try {
      List<String> found = dialect.parser().parse(document);
      if (!found.equals(expected)) {
        addFailure(template, value, "gives " + document + " which is read as " + found);
      }
    } catch (Exception | AssertionError e) {
      addFailure(template, value, "gives " + document + " which is malformed: " + e);
    }
  }

  private static String baselineText(Dialect dialect, Slot slot, String value) {
    return slot.takesLiterals() && dialect.isLiteral(value)
        ? value.replaceAll("\\s", "")
        : slot.write(STAND_IN);
  }

  /** Many cases share a baseline, and some parsers are slow. */
  private List<String> parseBaseline(Dialect dialect, String baseline) throws Exception {
    if (!parsedBaselines.containsKey(baseline)) {
      parsedBaselines.put(baseline, dialect.parser().parse(baseline));
    }
    return parsedBaselines.get(baseline);
  }

  private String render(Dialect dialect, String template, String value) {
    return Chain.builder(registry)
        .property("v", value)
        .addPipe("replacetokens properties=true only=v escape=" + dialect.format())
        .build()
        .apply(template);
  }

  private void addFailure(TestTemplate template, String value, String outcome) {
    failures.add(FileNames.escape(template.annotated() + "  with «" + value + "» " + outcome));
  }

  private void assertNoFailures() {
    assertThat(failures.stream().sorted(Comparator.comparingInt(String::length)).limit(10).toList())
        .as("the shortest of %d failures", failures.size())
        .isEmpty();
  }
}
