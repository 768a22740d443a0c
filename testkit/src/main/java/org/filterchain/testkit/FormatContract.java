package org.filterchain.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.Text;
import org.filterchain.spi.Example;
import org.filterchain.spi.Format;
import org.filterchain.testkit.streams.ShortReads;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The requirements on a format, as JUnit 5 tests. The main one is that its real parser gets back
 * exactly the value that was written, unless the format refuses it.
 *
 * <pre>{@code
 * class IniFormatTest extends FormatContract {
 *   IniFormatTest() {
 *     super(new IniFormat(), "key = ${v}\n");
 *   }
 *
 *   protected String read(String document) throws IOException {
 *     return new Ini(new StringReader(document)).get("key");
 *   }
 * }
 * }</pre>
 *
 * <p>The test's class path must have {@code filterchain-core-filters}.
 *
 * @since 0.2.0
 */
public abstract class FormatContract {
  private static final String VALUE_ALPHABET = "ab1 \t\n\r\"'\\$`&<>:#-,[]{}=!*|%@?;()/é😀";
  private static final int ROUNDS = 150;

  private final Format format;
  private final List<String> templates;

  /**
   * Creates the contract of a format.
   *
   * @param templates documents with {@code ${v}} where a whole value stands; none for a format that
   *     only reads values
   */
  protected FormatContract(Format format, String... templates) {
    this.format = format;
    this.templates = List.of(templates);
  }

  /** Returns the value that the format's real parser finds where the template had {@code ${v}}. */
  protected String read(String document) throws Exception {
    throw new AssertionError("override read with the format's real reader");
  }

  /** Returns the registry that must discover the format. */
  protected Registry registry() {
    return Registry.builder().add(getClass().getClassLoader()).build();
  }

  /** Returns the tests. JUnit calls this. */
  @TestFactory
  public final Stream<DynamicTest> contract() {
    if ((templates.isEmpty() && format.escapes()) || format.declaration().examples().isEmpty()) {
      throw new AssertionError("name a template, and declare an example");
    }
    String name = format.declaration().name();
    return Stream.concat(
        Stream.of(
            dynamicTest(name + ": is discovered", this::checkDiscovery),
            dynamicTest(
                name + ": gives its examples' results, and shares no state", this::checkExamples)),
        templates.stream()
            .map(
                template ->
                    dynamicTest(
                        name + ": values are read back from " + template,
                        () -> checkRoundTrip(template))));
  }

  private void checkDiscovery() {
    try (Registry registry = registry()) {
      ExampleChecks.expect(
          List.of(format.getClass()),
          registry.formats().stream()
              .filter(found -> found.declaration().name().equals(format.declaration().name()))
              .map(found -> found.format().getClass())
              .toList(),
          "the providers of " + Format.class.getName() + " with that name");
    }
  }

  private void checkExamples() throws IOException, InterruptedException {
    for (Example example : format.declaration().examples()) {
      try (Registry registry = registry()) {
        ExampleChecks checks = new ExampleChecks(example, registry);
        checks.givesDeclaredOutput();
        checks.ignoresBlockSize();
        checks.sharesNoStateBetweenStreams();
        checks.sharesNoStateBetweenThreads();
      }
    }
  }

  private void checkRoundTrip(String template) throws Exception {
    Random random = new Random(template.hashCode());
    int[] characters = VALUE_ALPHABET.codePoints().toArray();
    try (Registry registry = registry()) {
      for (int round = 0; round < ROUNDS; round++) {
        int[] chosen =
            random.ints(random.nextInt(6), 0, characters.length).map(i -> characters[i]).toArray();
        String value = round == 0 ? "plain" : new String(chosen, 0, chosen.length);
        Chain chain =
            Chain.builder(registry)
                .property("v", value)
                .addPipe("expandproperties only=v escape=" + format.declaration().name())
                .build();
        String document = result(chain, template, Integer.MAX_VALUE);
        ExampleChecks.expect(
            document, result(chain, template, 1), "the result in blocks of one byte");
        boolean refused =
            document.startsWith(ExampleChecks.FAILURE_PREFIX) && document.contains("the value of");
        // A format may refuse a value that it cannot escape, but never the plain one of round 0.
        if (round == 0 || !refused) {
          ExampleChecks.expect(value, read(document), "the value in " + document);
        }
      }
    }
  }

  private static String result(Chain chain, String template, int blockSize) {
    return ExampleChecks.outputOf(
        chain.apply(Text.of(new ShortReads(template, blockSize), UTF_8, "input")));
  }
}
