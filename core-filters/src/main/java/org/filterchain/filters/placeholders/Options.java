package org.filterchain.filters.placeholders;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.filterchain.filters.Syntax;
import org.filterchain.spi.Format;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.jspecify.annotations.Nullable;

/**
 * The opt-in forms of a placeholder, which both filters share.
 *
 * @param prefixes the starts of the names to touch; none for all
 * @param filters those that a placeholder can name; null if it can name none
 */
record Options(
    boolean defaults,
    boolean recursive,
    boolean relaxed,
    boolean padded,
    List<String> prefixes,
    Format escape,
    @Nullable Function<String, Optional<StringFilter>> filters) {
  private static final Parameter<String> ONLY =
      Parameter.text("only", "Touches only the names that start with this, and leaves all else.")
          .orElse("");
  private static final Parameter<Format> ESCAPE =
      Parameter.format(
          "escape",
          "Escapes values for a format that is installed; auto goes by the file's name, or its"
              + " first line.");
  private static final Parameter<Boolean> DEFAULTS =
      Parameter.flag(
          "defaults",
          "If a value is unset or empty, name:-text gives that text, and name:?message fails.");
  private static final Parameter<Boolean> RECURSIVE =
      Parameter.flag("recursive", "Lets values hold placeholders of their own.");
  private static final Parameter<Boolean> RELAXED =
      Parameter.flag("relaxed", "Lets db.pool-size find DB_POOL_SIZE. An exact name wins.");
  private static final Parameter<Boolean> PADDED =
      Parameter.flag("padded", "Allows blanks inside the delimiters.");

  /** Returns the parameters, in the order in which both filters declare them. */
  static Parameter<?>[] parameters() {
    return new Parameter<?>[] {ONLY, ESCAPE, DEFAULTS, RECURSIVE, RELAXED, PADDED};
  }

  static Options of(Settings settings) {
    return new Options(
        settings.get(DEFAULTS),
        settings.get(RECURSIVE),
        settings.get(RELAXED),
        settings.get(PADDED),
        settings.get(ONLY).isEmpty() ? List.of() : List.of(settings.get(ONLY)),
        settings.get(ESCAPE),
        null);
  }

  /** Returns these options with what only {@code expandproperties} has. */
  Options with(
      Syntax syntax,
      List<String> morePrefixes,
      @Nullable Function<String, Optional<StringFilter>> named) {
    List<String> all = Stream.concat(prefixes.stream(), morePrefixes.stream()).toList();
    return new Options(
        defaults || syntax != Syntax.ANT,
        recursive || syntax == Syntax.SPRING,
        relaxed,
        padded,
        all,
        escape,
        named);
  }

  boolean touches(String name) {
    return prefixes.isEmpty() || prefixes.stream().anyMatch(name::startsWith);
  }

  /** Returns whether a placeholder can be more than just a known name between its delimiters. */
  boolean widenNames() {
    return defaults || relaxed || padded;
  }
}
