package org.filterchain.testkit;

import java.util.List;
import java.util.stream.Stream;
import org.filterchain.Registry;
import org.filterchain.spi.Provider;
import org.filterchain.spi.Registration;

/**
 * The {@link ProviderContract} of the recipes under {@code META-INF/filterchain/} on the test's
 * class path. Each must declare an example, and the filters that it uses must be there too.
 *
 * <pre>{@code
 * class HouseRulesTest extends RecipeContract {}
 * }</pre>
 *
 * @since 0.4.0
 */
public abstract class RecipeContract extends ProviderContract {
  private final ClassLoader classPath = Thread.currentThread().getContextClassLoader();

  /** Creates the contract of the recipes with some names; or of all, if none is named. */
  protected RecipeContract(String... names) {
    super(recipes(List.of(names)));
  }

  @Override
  protected Registry registry() {
    return registryOf(classPath);
  }

  private static Registry registryOf(ClassLoader loader) {
    return Registry.builder().add(loader).build();
  }

  private static Provider[] recipes(List<String> names) {
    try (Registry registry = registryOf(Thread.currentThread().getContextClassLoader())) {
      if (!registry.problems().isEmpty()) {
        throw new AssertionError(String.join("\n", registry.problems()));
      }
      Stream<Registration> recipes =
          names.isEmpty()
              ? registry.providers().stream().filter(found -> found.className().isEmpty())
              : names.stream().map(registry::get);
      return recipes.map(Registration::provider).toArray(Provider[]::new);
    }
  }
}
