package org.filterchain.testkit;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.filterchain.Registry;
import org.filterchain.spi.Example;
import org.filterchain.spi.Provider;
import org.filterchain.spi.Registration;
import org.filterchain.syntax.ChainException;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The requirements on a provider, as JUnit 5 tests. They run the examples in its declaration.
 *
 * <pre>{@code
 * class CapitalizeTest extends ProviderContract {
 *   CapitalizeTest() {
 *     super(new Capitalize());
 *   }
 * }
 * }</pre>
 *
 * <p>Any other filter that the examples use must be on the test's class path; for a tokenizer that
 * is {@code filterchain-tokenfilters}.
 *
 * @since 0.1.0
 */
public abstract class ProviderContract {
  private final List<Provider> providers;

  /** Creates the contract of one or more providers. */
  protected ProviderContract(Provider... providers) {
    this.providers = List.of(providers);
  }

  /** Returns the examples to check. Override it to add cases that do not belong in the help. */
  protected List<Example> examples(Provider provider) {
    return provider.declaration().examples();
  }

  /** Returns the registry that must discover the providers. */
  protected Registry registry() {
    return Registry.builder().add(getClass().getClassLoader()).build();
  }

  /** Returns the tests. JUnit calls this. */
  @TestFactory
  public final Stream<DynamicTest> contract() {
    if (providers.isEmpty()) {
      throw new AssertionError("there is no provider to check");
    }
    return providers.stream().flatMap(this::tests);
  }

  private Stream<DynamicTest> tests(Provider provider) {
    String name = provider.declaration().name();
    return Stream.of(
        dynamicTest(name + ": is discovered", () -> checkDiscovery(provider)),
        test(provider, "gives its examples' results", ExampleChecks::givesDeclaredOutput),
        test(
            provider, "gives the same result at every block size", ExampleChecks::ignoresBlockSize),
        test(provider, "takes empty input", ExampleChecks::acceptsEmptyInput),
        test(
            provider,
            "shares no state between streams",
            ExampleChecks::sharesNoStateBetweenStreams),
        test(
            provider,
            "shares no state between threads",
            ExampleChecks::sharesNoStateBetweenThreads),
        test(
            provider,
            "claims independent lines only if they are",
            ExampleChecks::hasIndependentLinesIfClaimed),
        test(provider, "closes", ExampleChecks::closes));
  }

  private void checkDiscovery(Provider provider) {
    try (Registry registry = registry()) {
      Registration found = registry.get(provider.declaration().name());
      for (Registration byName :
          List.of(found, found.className().map(registry::get).orElse(found))) {
        ExampleChecks.expect(
            provider.getClass(),
            byName.provider().getClass(),
            "the provider of " + provider.declaration().name());
      }
    } catch (ChainException e) {
      throw new AssertionError(
          "register it as a provider of " + Provider.class.getName() + ": " + e.getMessage(), e);
    }
  }

  private interface Check {
    void run(ExampleChecks checks) throws Exception;
  }

  private DynamicTest test(Provider provider, String requirement, Check check) {
    String name = provider.declaration().name();
    return dynamicTest(
        name + ": " + requirement,
        () -> {
          List<Example> examples = examples(provider);
          if (examples.stream()
              .noneMatch(example -> example.chain().toLowerCase(Locale.ROOT).contains(name))) {
            throw new AssertionError("declare an example that uses " + name);
          }
          for (Example example : examples) {
            try (Registry registry = registry()) {
              check.run(new ExampleChecks(example, registry));
            }
          }
        });
  }
}
