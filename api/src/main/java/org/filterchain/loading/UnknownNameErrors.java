package org.filterchain.loading;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.filterchain.messages.Suggestions;
import org.filterchain.spi.Provider;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;

/** Says why a name stands for nothing: it is misspelt, or its module is missing or broken. */
public final class UnknownNameErrors {
  private UnknownNameErrors() {}

  /**
   * Returns the mistake of a name that no provider has.
   *
   * @param role what was looked for, such as "filter"
   * @param defined further names that would have been accepted
   */
  public static ChainException noSuchProvider(
      Catalog catalog, String name, String role, Collection<String> defined, Location location) {
    Set<String> known = new HashSet<>(defined);
    catalog.providers().all().forEach(published -> known.add(published.declaration().name()));
    String notes = brokenPluginNotes(catalog.providers());
    Optional<String> missing = missingModule(Provider.class, name, catalog);
    if (missing.isPresent()) {
      return new ChainException(location, missing.get() + notes);
    }
    String suggestion = Suggestions.didYouMean(name.substring(name.lastIndexOf('.') + 1), known);
    return new ChainException(
        Problem.at(location, "no " + role + " is named \"" + name + "\"." + suggestion + notes)
            .with(Remedy.LIST_INSTALLED),
        null);
  }

  /** Returns a line on each plugin that might have had the name. */
  public static String brokenPluginNotes(ServiceIndex<?> index) {
    return index.loadingProblems().stream()
        .map(problem -> "\n  It may be in a plugin that is broken: " + problem)
        .collect(Collectors.joining());
  }

  /** Returns what to add to the application, if a name is that of one of Filterchain's modules. */
  public static Optional<String> missingModule(Class<?> service, String name, Catalog catalog) {
    for (String line : table()) {
      // The service, the artifact, the short name, the class, and then any aliases.
      List<String> row = List.of(line.split(" ", -1));
      if (row.get(0).equals(service.getSimpleName())
          && (row.get(2).equalsIgnoreCase(name) || row.lastIndexOf(name) > 2)) {
        String classFile = row.get(3).replace('.', '/') + ".class";
        return Optional.of(
            catalog.searchedLoaders().stream()
                    .anyMatch(loader -> loader.getResource(classFile) != null)
                ? "\"%s\" of org.filterchain:%s is there but not registered: if jars were merged into one, merge their META-INF/services/%s files too"
                    .formatted(name, row.get(1), service.getName())
                : "\"" + name + "\" is not installed: add org.filterchain:" + row.get(1));
      }
    }
    return Optional.empty();
  }

  private static List<String> table() {
    try (InputStream in = UnknownNameErrors.class.getResourceAsStream("modules.txt")) {
      return in == null ? List.of() : new String(in.readAllBytes(), UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
