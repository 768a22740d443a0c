package org.filterchain.filters.placeholders;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.filterchain.filters.Syntax;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Format;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.jspecify.annotations.Nullable;

/**
 * The settings that {@code expandproperties} and {@code replacetokens} share. All are off by
 * default, so that a chain written for Ant keeps its meaning.
 *
 * @param prefixes only the names that start with one of these, and {@code names}, are replaced; if
 *     both are empty, all are
 * @param rawNames the names whose values are not escaped
 * @param stringFilters looks up a filter that a placeholder names; null unless {@code filters=true}
 */
record PlaceholderOptions(
    boolean defaults,
    boolean recursive,
    boolean relaxed,
    boolean padded,
    Syntax syntax,
    List<String> prefixes,
    Set<String> names,
    Set<String> rawNames,
    Format escape,
    @Nullable Function<String, Optional<StringFilter>> stringFilters) {
  private static final Parameter<String> ONLY =
      Parameter.text(
              "only",
              "Replaces only the names that start with this prefix, and leaves all other text.")
          .orElse("");
  private static final Parameter<Format> ESCAPE =
      Parameter.format(
          "escape",
          "Escapes values for an installed format. auto chooses one by the file's name or its"
              + " first line.");
  private static final Parameter<Boolean> DEFAULTS =
      Parameter.flag(
          "defaults",
          "If a value is unset or empty, name:-text gives that text, and name:?message fails.");
  private static final Parameter<Boolean> RECURSIVE =
      Parameter.flag("recursive", "Also replaces the placeholders inside values.");
  private static final Parameter<Boolean> RELAXED =
      Parameter.flag("relaxed", "Lets db.pool-size find DB_POOL_SIZE. An exact name wins.");
  private static final Parameter<Boolean> PADDED =
      Parameter.flag("padded", "Allows blanks inside the delimiters.");

  static final Parameter<String> NAME = Parameter.text("value", "The name.").required();
  static final Declaration RAW =
      Declaration.of("raw", "A name whose value is inserted as it is, with no escaping.")
          .with(NAME);

  /** Returns the values of one kind of nested element. */
  static List<String> nestedValues(Settings settings, String element) {
    return settings.nested().stream()
        .filter(child -> child.declaration().name().equals(element))
        .map(child -> child.get(NAME))
        .toList();
  }

  /** Returns the parameters, in the order in which both filters declare them. */
  static Parameter<?>[] parameters() {
    return new Parameter<?>[] {ONLY, ESCAPE, DEFAULTS, RECURSIVE, RELAXED, PADDED};
  }

  static PlaceholderOptions of(Settings settings) {
    return new PlaceholderOptions(
        settings.get(DEFAULTS),
        settings.get(RECURSIVE),
        settings.get(RELAXED),
        settings.get(PADDED),
        Syntax.ANT,
        settings.get(ONLY).isEmpty() ? List.of() : List.of(settings.get(ONLY)),
        Set.of(),
        Set.copyOf(nestedValues(settings, "raw")),
        settings.get(ESCAPE),
        null);
  }

  /** Adds the settings that only {@code expandproperties} has, and what its syntax implies. */
  PlaceholderOptions forExpandProperties(
      Syntax newSyntax,
      List<String> morePrefixes,
      List<String> exactNames,
      @Nullable Function<String, Optional<StringFilter>> availableFilters) {
    List<String> allPrefixes = Stream.concat(prefixes.stream(), morePrefixes.stream()).toList();
    return new PlaceholderOptions(
        defaults || newSyntax != Syntax.ANT,
        recursive || newSyntax == Syntax.SPRING,
        relaxed,
        padded,
        newSyntax,
        allPrefixes,
        Set.copyOf(exactNames),
        rawNames,
        escape,
        availableFilters);
  }

  /** Returns whether some placeholders are left for whoever reads the file later. */
  boolean isNarrowed() {
    return !prefixes.isEmpty() || !names.isEmpty();
  }

  /** Returns whether a name may be replaced. Filters may follow it. */
  boolean selects(String name) {
    return !isNarrowed()
        || prefixes.stream().anyMatch(name::startsWith)
        || names.contains(withoutFilters(name));
  }

  private String withoutFilters(String name) {
    return stringFilters == null || name.indexOf('|') < 0
        ? name
        : name.replaceFirst("(?s)\\s*\\|.*", "");
  }

  /** Returns whether a placeholder can get a value even though its inside is no known name. */
  boolean allowsMoreThanExactNames() {
    return defaults || relaxed || padded;
  }
}
