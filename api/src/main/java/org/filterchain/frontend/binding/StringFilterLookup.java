package org.filterchain.frontend.binding;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.filterchain.frontend.tree.Node;
import org.filterchain.frontend.tree.Scope;
import org.filterchain.loading.Catalog;
import org.filterchain.loading.LoadedService;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.syntax.Element;
import org.jspecify.annotations.Nullable;

/**
 * Implements {@code Settings.stringFiltersByName()}. The names can come from the text that is being
 * filtered, so it offers only string filters that have no required parameter, read no file and run
 * no code from the chain.
 */
final class StringFilterLookup implements Function<String, Optional<StringFilter>> {
  private final Catalog catalog;
  private final StageConfigurer configurer;
  private final Scope scope;
  private final Map<String, StringFilter> cache = new HashMap<>();

  StringFilterLookup(Catalog catalog, StageConfigurer configurer, Scope scope) {
    this.catalog = catalog;
    this.configurer = configurer;
    this.scope = scope;
  }

  @Override
  public synchronized Optional<StringFilter> apply(String name) {
    return Optional.ofNullable(cache.computeIfAbsent(name.toLowerCase(Locale.ROOT), this::create));
  }

  private @Nullable StringFilter create(String name) {
    Element element = Element.of(name);
    if (!name.matches("[a-z][\\w-]*")
        || catalog
            .providers()
            .find(name, element.location())
            .filter(StringFilterLookup::isUsableWithoutSettings)
            .isEmpty()) {
      return null;
    }
    ResolvedElement resolved =
        new NameResolver(catalog, configurer.classLoaders(), Map.of(), null)
            .stage(new Node(element, scope));
    return configurer
        .stringFilter(
            new SettingsChecker(catalog, Map.of(), configurer.options()).check(resolved),
            /* byLine= */ false)
        .orElse(null);
  }

  private static boolean isUsableWithoutSettings(LoadedService.OfProvider found) {
    Declaration declaration = found.declaration();
    return found.provider() instanceof StringFilterProvider
        && !declaration.has(Declaration.Feature.RUNS_CODE)
        && declaration.parameters().stream()
            .noneMatch(
                parameter ->
                    parameter.isRequired()
                        || (parameter.type() == Parameter.Type.FILE
                            && parameter.defaultValue().isPresent()));
  }
}
