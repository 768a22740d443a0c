package org.filterchain.spi;

/** Publishes a {@link Filter}: a stage of a chain. */
public non-sealed interface FilterProvider extends Provider {
  /**
   * Returns the filter for these settings, or throws one of their {@linkplain Settings#error
   * errors}.
   */
  Filter filter(Settings settings);
}
