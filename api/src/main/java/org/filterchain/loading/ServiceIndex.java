package org.filterchain.loading;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import org.filterchain.spi.Declaration;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Location;
import org.jspecify.annotations.Nullable;

/** Resolves names to the services of one type. Thread-safe. */
public final class ServiceIndex<P extends LoadedService> {
  private final ServiceSearch<?, P> main;
  private final int hosted;
  private final ServiceSearch<?, P> optional;
  private @Nullable ClassLoader unsearched;

  <S> ServiceIndex(
      Class<S> service,
      Function<S, P> publish,
      List<S> given,
      Catalog.SearchLocations locations,
      List<Plugin> plugins) {
    ServiceSearch<S, P> search = new ServiceSearch<>(service, publish);
    search.searchHost(given, locations.loaders(), locations.layers());
    this.hosted = search.found.size();
    for (Plugin plugin : plugins) {
      if (plugin.loader() != null) {
        search.searchOnly(plugin.loader(), plugin.name());
      } else {
        search.problems.add(plugin.name() + ": " + plugin.problem());
      }
    }
    this.main = search;
    this.optional = new ServiceSearch<>(service, publish);
    this.unsearched = locations.fallback();
  }

  /** Returns those of the application and its plugins, and leaves the fallback unopened. */
  public List<P> withoutFallback() {
    return main.found.stream().filter(one -> !yields(one, main.found)).toList();
  }

  /** Returns all, by name; one that yields its name comes after its rival. */
  public List<P> all() {
    List<P> all = new ArrayList<>(main.found);
    all.addAll(optional().found);
    all.sort(
        Comparator.comparing((P one) -> one.declaration().name())
            .thenComparing(ServiceIndex::mayYield));
    return all;
  }

  /** Returns why each broken plugin could not be loaded. */
  public List<String> loadingProblems() {
    List<String> problems = new ArrayList<>(main.problems);
    problems.addAll(optional().problems);
    return problems;
  }

  /** Returns those problems, and each clash of names. */
  public List<String> problems() {
    List<String> problems = loadingProblems();
    Map<String, List<P>> byName = new TreeMap<>();
    for (P published : all()) {
      byName
          .computeIfAbsent(published.declaration().name(), name -> new ArrayList<>())
          .add(published);
    }
    byName.replaceAll(
        (name, rivals) -> rivals.stream().filter(one -> !yields(one, rivals)).toList());
    byName.values().removeIf(rivals -> rivals.size() == 1);
    byName.forEach((name, rivals) -> problems.add(clash(name, rivals)));
    return problems;
  }

  /**
   * Returns the one that has a short name or a class name.
   *
   * @throws ChainException if several answer to it
   */
  public Optional<P> find(String name, Location location) {
    List<P> found = new ArrayList<>(main.found);
    found.removeIf(published -> !published.hasName(name));
    if (found.isEmpty() || main.found.indexOf(found.get(0)) >= hosted) {
      optional().found.stream().filter(published -> published.hasName(name)).forEach(found::add);
    }
    List<P> rivals = List.copyOf(found);
    found.removeIf(one -> yields(one, rivals));
    if (found.size() > 1) {
      throw new ChainException(location, clash(name, found));
    }
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
  }

  private static boolean mayYield(LoadedService published) {
    return published.declaration().has(Declaration.Feature.YIELDS_NAME);
  }

  private boolean yields(P one, List<P> others) {
    return mayYield(one)
        && others.stream()
            .anyMatch(
                other ->
                    !mayYield(other)
                        && other.declaration().name().equals(one.declaration().name()));
  }

  private String clash(String name, List<P> rivals) {
    StringJoiner list = new StringJoiner(" and by ");
    for (P rival : rivals) {
      list.add(rival.type().getName() + " in " + LoadedService.pathOf(rival.type()));
    }
    return "\"" + name + "\" is published by " + list + ": write a class name, or remove one";
  }

  private synchronized ServiceSearch<?, P> optional() {
    if (unsearched != null) {
      optional.searchOnly(unsearched, "the optional modules");
      unsearched = null;
    }
    return optional;
  }
}
