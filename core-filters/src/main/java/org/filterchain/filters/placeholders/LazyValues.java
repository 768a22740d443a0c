package org.filterchain.filters.placeholders;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.filterchain.text.Block;
import org.jspecify.annotations.Nullable;

/** The values that one stream gets from the chain's property lookup. */
final class LazyValues {
  private static final int MAX_REMEMBERED = 1000;

  private final @Nullable Function<String, @Nullable String> lookup;
  private final Map<Block, Optional<Block>> remembered = new HashMap<>();

  LazyValues(Optional<Function<String, @Nullable String>> lookup) {
    this.lookup = lookup.orElse(null);
  }

  boolean exist() {
    return lookup != null;
  }

  @Nullable Block get(Block name) {
    if (lookup == null) {
      return null;
    }
    Optional<Block> value = remembered.get(name);
    if (value == null) {
      value = Optional.ofNullable(lookup.apply(name.toString())).map(Block::of);
      if (remembered.size() < MAX_REMEMBERED) {
        remembered.put(name.copy(), value);
      }
    }
    return value.orElse(null);
  }
}
