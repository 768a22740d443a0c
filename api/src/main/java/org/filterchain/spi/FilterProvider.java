package org.filterchain.spi;

/**
 * Provides a {@link Filter}, which is a stage of a chain. See {@link Provider} for how to register
 * one.
 *
 * @since 0.1.0
 */
public non-sealed interface FilterProvider extends Provider {
  /**
   * Returns the filter for these settings. To reject them, throw the exception that {@link
   * Settings#error} returns.
   */
  Filter filter(Settings settings);
}
