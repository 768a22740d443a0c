package org.filterchain.spi;

/**
 * Publishes a filter, a tokenizer or a string filter under a short name.
 *
 * <p>Implement one of the three subtypes in a public class with a public constructor that takes
 * nothing, and register it as a provider of <em>this</em> interface: {@code provides
 * org.filterchain.spi.Provider with ...} in a module, or its name in {@code
 * META-INF/services/org.filterchain.spi.Provider} on the class path.
 *
 * <p>A provider has no state. It turns settings into an immutable configuration, which opens a
 * fresh worker for each stream. It is created whenever a registry is, so it should leave heavy
 * libraries alone until it is configured.
 */
public sealed interface Provider permits FilterProvider, TokenizerProvider, StringFilterProvider {
  /** The version of the SPI that this release implements. It grows when something is added. */
  int SPI_VERSION = 3;

  /** Returns the name and the parameters. It must be the same each time. */
  Declaration declaration();

  /** Returns the oldest SPI version that this provider works with. Older hosts refuse it. */
  default int requiredSpiVersion() {
    return 1;
  }
}
