package org.filterchain.filters.placeholders;

import static java.util.Objects.requireNonNull;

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
 * The values that a filter has, by name.
 *
 * @param known the names to suggest for one that is not
 * @param literal the values of the table, by their identity, in which nothing is expanded
 * @param lookup asked for a name that is not in the table
 * @param longest the length of the longest name
 */
record Values(
    Map<Block, Block> table,
    Set<String> known,
    Set<Block> literal,
    @Nullable Function<String, @Nullable String> lookup,
    int longest) {
  static Values of(
      Map<String, String> values,
      Optional<Function<String, @Nullable String>> lookup,
      Options options,
      Settings settings) {
    Set<Block> literal = Collections.newSetFromMap(new IdentityHashMap<>());
    Map<Block, Block> table = new HashMap<>();
    Set<String> known = new HashSet<>();
    int longest = 0;
    for (Map.Entry<String, String> entry : values.entrySet()) {
      Block name = Block.of(entry.getKey());
      Block value = Block.of(entry.getValue());
      table.put(name, value);
      if (settings.isLiteral(entry.getKey(), entry.getValue())) {
        literal.add(value);
      }
      if (options.touches(entry.getKey())) {
        known.add(entry.getKey());
        longest = Math.max(longest, name.length());
      }
    }
    return new Values(table, known, literal, lookup.orElse(null), longest);
  }

  /**
   * Returns whether a value was marked as literal, under this name or the one that it was found by.
   */
  boolean isLiteral(Block name, Block value) {
    return !literal.isEmpty() && (literal.contains(value) || literal.contains(table.get(name)));
  }

  /** Returns the value of a name that is not in the table. */
  Optional<Block> search(String name, boolean relaxed) {
    for (String spelling : relaxed ? spellings(name) : List.of(name)) {
      Block listed = table.get(Block.of(spelling));
      String found = listed != null || lookup == null ? null : lookup.apply(spelling);
      if (listed != null || found != null) {
        return Optional.of(found != null ? Block.of(found) : requireNonNull(listed));
      }
    }
    return Optional.empty();
  }

  /** The name itself, and then those of its environment variable. Spring's drops the dashes. */
  private static List<String> spellings(String name) {
    return List.of(
        name,
        asVariable(name),
        asVariable(name.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_")),
        asVariable(name.replace("-", "")));
  }

  private static String asVariable(String name) {
    return name.replace("]", "").replaceAll("[.\\[-]", "_").toUpperCase(Locale.ROOT);
  }
}
