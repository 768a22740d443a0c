package org.filterchain.spi;

import java.util.Optional;

/**
 * A provider that a registry has found. Filterchain implements this, and may add methods to it.
 *
 * @since 0.1.0
 */
public interface Registration {
  /** Returns the provider. */
  Provider provider();

  /** Returns the provider's declaration. */
  Declaration declaration();

  /**
   * Returns the class name that a chain can use in place of the short name. A recipe has none.
   *
   * @since 0.4.0
   */
  default Optional<String> className() {
    return Optional.of(provider().getClass().getName());
  }

  /** Returns the name of the jar, the folder or the loose recipe that it was loaded from. */
  String origin();

  /** Returns the version that its module or its jar's manifest states. */
  Optional<String> version();
}
