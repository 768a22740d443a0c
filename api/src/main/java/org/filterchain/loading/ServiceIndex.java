package org.filterchain.loading;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.filterchain.spi.Declaration;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Location;
import org.jspecify.annotations.Nullable;

/**
 * Looks up the services of one type, providers or formats, by name. The application and its plugins
 * are searched immediately, and the fallback loader only when it is needed. Thread-safe.
 */
public final class ServiceIndex<P extends LoadedService> {
  private final ServiceSearch<?, P> primary;

  /** Only plugins bring copies of a service. */
  private final boolean hasPlugins;

  private final LazyServices<P> recipes;
  private final ServiceSearch<?, P> fallback;

  /** The fallback loader, until it has been searched. */
  private @Nullable ClassLoader unsearchedFallback;

  <S> ServiceIndex(
      Class<S> service,
      BiFunction<S, @Nullable Plugin, P> wrap,
      List<S> given,
      Catalog.SearchLocations locations,
      List<Plugin> plugins,
      LazyServices<P> recipes) {
    this.recipes = recipes;
    ServiceSearch<S, P> search = new ServiceSearch<>(service, wrap);
    search.searchHost(given, locations.loaders(), locations.layers());
    for (Plugin plugin : plugins) {
      if (plugin.loader() != null) {
        search.searchOnly(plugin.loader(), plugin.name(), plugin);
      } else if (!plugin.problem().isEmpty()) {
        search.problems.add(plugin.name() + ": " + plugin.problem());
      }
    }
    this.primary = search;
    this.hasPlugins = !plugins.isEmpty();
    this.fallback = new ServiceSearch<>(service, wrap);
    this.unsearchedFallback = locations.fallback();
  }

  /**
   * Returns the services of the application and its plugins, without opening the fallback loader.
   * One that yields its name to another is left out.
   */
  public List<P> withoutFallback() {
    List<P> distinct = hasPlugins ? Copies.without(primary.found) : primary.found;
    return distinct.stream().filter(one -> !yields(one, distinct)).toList();
  }

  /** Returns all services, sorted by name. One that yields its name comes after its namesakes. */
  public List<P> all() {
    List<P> all = new ArrayList<>(Copies.without(allCopies()));
    all.sort(
        Comparator.comparing((P one) -> one.declaration().name())
            .thenComparing(ServiceIndex::mayYield));
    return all;
  }

  /** Returns why each broken plugin could not be loaded. */
  public List<String> loadingProblems() {
    List<String> problems = new ArrayList<>(primary.problems);
    problems.addAll(searchedFallback().problems);
    return problems;
  }

  /**
   * Returns the {@link #loadingProblems}, and a message for each broken recipe, and for each name
   * that several services have.
   */
  public List<String> problems() {
    List<String> problems = loadingProblems();
    recipes.all(problems::add);
    Map<String, List<P>> byName = new TreeMap<>();
    for (P loaded : all()) {
      byName.computeIfAbsent(loaded.declaration().name(), name -> new ArrayList<>()).add(loaded);
    }
    byName.replaceAll(
        (name, namesakes) -> namesakes.stream().filter(one -> !yields(one, namesakes)).toList());
    byName.values().removeIf(namesakes -> namesakes.size() == 1);
    byName.forEach((name, namesakes) -> problems.add(clashMessage(name, namesakes)));
    return problems;
  }

  /**
   * Returns the service that has a short name, class name, alias or qualified name. The fallback
   * loader is skipped if the application itself supplies the name.
   *
   * @throws ChainException if the name is ambiguous
   */
  public Optional<P> find(String name, Location location) {
    return find(name, location, null);
  }

  /**
   * Like {@link #find(String, Location)}, for a name that a provider is composed of. If the
   * provider's own plugin has the name, then no other is considered.
   */
  public Optional<P> find(String name, Location location, @Nullable LoadedService caller) {
    List<P> found = withName(name, primary.found);
    found.addAll(recipes.named(name));
    if (caller != null && found.stream().anyMatch(caller::sharesPluginWith)) {
      found.removeIf(other -> !caller.sharesPluginWith(other));
    } else if (found.isEmpty() || found.get(0).isInPlugin()) {
      found.addAll(withName(name, searchedFallback().found));
    }
    if (found.isEmpty() && name.indexOf('.') > 0) {
      // Ant passes on the names of elements in lower case, even if they are class names.
      found = allCopies();
      found.removeIf(
          loaded ->
              !loaded.qualifiedName().equalsIgnoreCase(name)
                  && !name.equalsIgnoreCase(loaded.className().orElse("")));
    }
    if (found.size() > 1) {
      List<P> namesakes = Copies.without(found);
      found = namesakes.stream().filter(one -> !yields(one, namesakes)).toList();
    }
    if (found.size() > 1) {
      throw new ChainException(location, clashMessage(name, found));
    }
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
  }

  private List<P> withName(String name, List<P> services) {
    List<P> found = new ArrayList<>(services);
    found.removeIf(loaded -> !loaded.hasName(name));
    return found;
  }

  private List<P> allCopies() {
    List<P> all = new ArrayList<>(primary.found);
    all.addAll(recipes.all(problem -> {}));
    all.addAll(searchedFallback().found);
    return all;
  }

  private static boolean mayYield(LoadedService loaded) {
    return loaded.declaration().has(Declaration.Feature.YIELDS_NAME);
  }

  private boolean yields(P one, List<P> others) {
    return mayYield(one)
        && others.stream()
            .anyMatch(
                other ->
                    !mayYield(other)
                        && other.declaration().name().equals(one.declaration().name()));
  }

  private String clashMessage(String name, List<P> namesakes) {
    String list = namesakes.stream().map(P::toString).collect(Collectors.joining(" and by "));
    return "\""
        + name
        + "\" is published by "
        + list
        + ": "
        + otherNames(name, namesakes)
        + "remove one";
  }

  /** Offers the names that tell some namesakes apart, if there are any that a chain can have. */
  private String otherNames(String name, List<P> namesakes) {
    if (name.startsWith(".")) {
      // The extension of a value file has chosen the format, so the user has written no name.
      return "";
    }
    if (namesakes.stream().flatMap(one -> one.className().stream()).distinct().count()
        == namesakes.size()) {
      return "write a class name, or ";
    }
    List<String> qualified =
        namesakes.stream()
            .map(LoadedService::qualifiedName)
            .filter(other -> other.matches("[A-Za-z][\\w.-]*"))
            .distinct()
            .toList();
    return qualified.size() == namesakes.size()
        ? "write " + String.join(" or ", qualified) + ", or "
        : "";
  }

  private synchronized ServiceSearch<?, P> searchedFallback() {
    if (unsearchedFallback != null) {
      fallback.searchOnly(unsearchedFallback, "the optional modules", null);
      unsearchedFallback = null;
    }
    return fallback;
  }
}
