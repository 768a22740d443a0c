package org.filterchain.spi;

/**
 * Provides a filter, a tokenizer or a string filter under a short name.
 *
 * <p>Implement one of the three subtypes in a public class with a public no-argument constructor,
 * and register it as a service of <em>this</em> interface. In a module, write {@code provides
 * org.filterchain.spi.Provider with ...}. On the class path, list the class in {@code
 * META-INF/services/org.filterchain.spi.Provider}.
 *
 * <p>A provider must be stateless. It turns {@link Settings} into an immutable object, such as a
 * {@link Filter}, which in turn is opened anew for each stream. Providers are instantiated whenever
 * a registry is built, whether or not a chain uses them, so a provider should not load large
 * libraries until it is given settings.
 *
 * @since 0.1.0
 */
public sealed interface Provider permits FilterProvider, TokenizerProvider, StringFilterProvider {
  /** The version of the SPI that this release implements. It grows when something is added. */
  int SPI_VERSION = 4;

  /** Returns the name and the parameters. It must be the same each time. */
  Declaration declaration();

  /** Returns the oldest SPI version that this provider works with. Older hosts refuse it. */
  default int requiredSpiVersion() {
    return 1;
  }
}
