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
import org.filterchain.loading.recipes.Recipe;
import org.filterchain.messages.Suggestions;
import org.filterchain.spi.Provider;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;

/**
 * Builds the errors for a name that no provider or format has. The name may be misspelt, or belong
 * to a module that is not installed or to a plugin that failed to load.
 */
public final class UnknownNameErrors {
  // The columns of modules.txt. Any further columns are aliases.
  private static final int SERVICE = 0;
  private static final int ARTIFACT = 1;
  private static final int SHORT_NAME = 2;
  private static final int CLASS_NAME = 3;

  private UnknownNameErrors() {}

  /**
   * Returns the error for a name that no provider has.
   *
   * @param role what was looked for, such as "filter"
   * @param defined other names that would have been accepted, for the "Did you mean" hint
   */
  public static ChainException noSuchProvider(
      Catalog catalog, String name, String role, Collection<String> defined, Location location) {
    Set<String> known = new HashSet<>(defined);
    catalog.providers().all().forEach(loaded -> known.add(loaded.declaration().name()));
    String notes = brokenPluginNotes(catalog.providers());
    Optional<String> missing =
        missingModule(Provider.class, name, catalog).or(() -> misplacedRecipe(name, catalog));
    if (missing.isPresent()) {
      return new ChainException(location, missing.get() + notes);
    }
    String suggestion = Suggestions.didYouMean(name.substring(name.lastIndexOf('.') + 1), known);
    return new ChainException(
        Problem.at(location, "no " + role + " is named \"" + name + "\"." + suggestion + notes)
            .with(Remedy.LIST_INSTALLED),
        null);
  }

  private static Optional<String> misplacedRecipe(String name, Catalog catalog) {
    if (name.equalsIgnoreCase(Recipe.HEADER)) {
      return Optional.of(
          "\"recipe\" can only start a file on the plugin path: put the file there, and use its"
              + " name as a filter");
    }
    return catalog
        .recipes()
        .fileNamed(name)
        .map(
            file ->
                "no filter is named \""
                    + name
                    + "\", because "
                    + file
                    + " does not start with \"recipe\"");
  }

  /** Returns a note on each plugin that failed to load, since it might have had the name. */
  public static String brokenPluginNotes(ServiceIndex<?> index) {
    return index.loadingProblems().stream()
        .map(problem -> "\n  It may be in a plugin that is broken: " + problem)
        .collect(Collectors.joining());
  }

  /**
   * If a name belongs to one of Filterchain's own modules, returns a message on how to install or
   * register that module.
   */
  public static Optional<String> missingModule(Class<?> service, String name, Catalog catalog) {
    for (String line : moduleTable()) {
      List<String> columns = List.of(line.split(" ", -1));
      if (columns.get(SERVICE).equals(service.getSimpleName())
          && (columns.get(SHORT_NAME).equalsIgnoreCase(name)
              || columns.lastIndexOf(name) >= CLASS_NAME)) {
        return Optional.of(
            new HostModules(catalog.searchedLoaders()).hasClass(columns.get(CLASS_NAME))
                ? "\"%s\" of org.filterchain:%s is there but not registered: if jars were merged into one, merge their META-INF/services/%s files too"
                    .formatted(name, columns.get(ARTIFACT), service.getName())
                : "\""
                    + name
                    + "\" is not installed: add org.filterchain:"
                    + columns.get(ARTIFACT));
      }
    }
    return Optional.empty();
  }

  private static List<String> moduleTable() {
    try (InputStream in = UnknownNameErrors.class.getResourceAsStream("modules.txt")) {
      return in == null ? List.of() : new String(in.readAllBytes(), UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
