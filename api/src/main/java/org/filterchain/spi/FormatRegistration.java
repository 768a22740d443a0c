package org.filterchain.spi;

import java.util.Optional;

/**
 * A format that a registry has found. Filterchain implements this, and may add methods to it.
 *
 * @since 0.2.0
 */
public interface FormatRegistration {
  /** Returns the format. */
  Format format();

  /** Returns the format's declaration. */
  Declaration declaration();

  /** Returns the name of the jar or folder that the format was loaded from. */
  String origin();

  /** Returns the version that its module or its jar's manifest states. */
  Optional<String> version();
}
