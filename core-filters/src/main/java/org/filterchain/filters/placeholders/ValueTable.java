package org.filterchain.filters.placeholders;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.jspecify.annotations.Nullable;

/**
 * The values that a filter can substitute. All of the filter's streams share one table.
 *
 * @param selectedNames the names that the prefixes select, used to suggest one for a misspelled
 *     name
 * @param hyphenatedNames those of them that a shell would read as a name and a default
 * @param literalValues an identity set of the values in which no placeholder is ever expanded
 * @param lookup the fallback for a name that is not in {@code byName}
 * @param maxNameLength the length in bytes of the longest selected name
 */
record ValueTable(
    Map<Block, Block> byName,
    Set<String> selectedNames,
    Set<String> hyphenatedNames,
    Set<Block> literalValues,
    @Nullable Function<String, @Nullable String> lookup,
    int maxNameLength) {
  static ValueTable of(
      Map<String, String> values,
      Optional<Function<String, @Nullable String>> lookup,
      PlaceholderOptions options,
      Settings settings) {
    Set<Block> literalValues = Collections.newSetFromMap(new IdentityHashMap<>());
    Map<Block, Block> byName = new HashMap<>();
    Set<String> selectedNames = new HashSet<>();
    int maxNameLength = 0;
    for (Map.Entry<String, String> entry : values.entrySet()) {
      Block name = Block.of(entry.getKey());
      Block value = Block.of(entry.getValue());
      byName.put(name, value);
      if (settings.isLiteral(entry.getKey(), entry.getValue())) {
        literalValues.add(value);
      }
      if (options.selects(entry.getKey())) {
        selectedNames.add(entry.getKey());
        maxNameLength = Math.max(maxNameLength, name.length());
      }
    }
    Set<String> hyphenated = new HashSet<>(selectedNames);
    hyphenated.removeIf(name -> name.indexOf('-') < 0 || !name.matches("\\w+-.*"));
    return new ValueTable(
        byName, selectedNames, hyphenated, literalValues, lookup.orElse(null), maxNameLength);
  }

  /** Returns whether a value is literal, under this name or the relaxed spelling that found it. */
  boolean isLiteral(Block name, Block value) {
    return !literalValues.isEmpty()
        && (literalValues.contains(value) || literalValues.contains(byName.get(name)));
  }

  /**
   * Searches the table and then the lookup for a name, and for its relaxed spellings if allowed.
   */
  Optional<Block> search(String name, boolean relaxed) {
    for (String spelling : relaxed ? relaxedSpellings(name) : List.of(name)) {
      Block listed = byName.get(Block.of(spelling));
      if (listed != null) {
        return Optional.of(listed);
      }
      String lookedUp = lookup == null ? null : lookup.apply(spelling);
      if (lookedUp != null) {
        return Optional.of(Block.of(lookedUp));
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the name itself, and then its spellings as an environment variable: with underscores
   * for punctuation, with underscores also between camel-case words, and without dashes as in
   * Spring.
   */
  private static List<String> relaxedSpellings(String name) {
    return List.of(
        name,
        asEnvironmentVariable(name),
        asEnvironmentVariable(name.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_")),
        asEnvironmentVariable(name.replace("-", "")));
  }

  private static String asEnvironmentVariable(String name) {
    return name.replace("]", "").replaceAll("[.\\[-]", "_").toUpperCase(Locale.ROOT);
  }
}
