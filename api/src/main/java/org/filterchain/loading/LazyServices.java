package org.filterchain.loading;

import java.util.List;
import java.util.function.Consumer;

/** Services whose names are known before they are loaded. By default there are none. */
interface LazyServices<P extends LoadedService> {
  /**
   * Loads those with a short name.
   *
   * @throws ChainException if one is broken
   */
  default List<P> named(String name) {
    return List.of();
  }

  /** Loads all of them, and reports those that are broken. */
  default List<P> all(Consumer<String> problems) {
    return List.of();
  }
}
