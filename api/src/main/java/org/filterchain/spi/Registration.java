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

  /** Returns the name of the jar or folder that the provider was loaded from. */
  String origin();

  /** Returns the version that its module or its jar's manifest states. */
  Optional<String> version();
}
