package org.filterchain.spi;

/**
 * Provides a {@link StringFilter}. It can be used inside {@code tokenfilter}, or directly in a
 * chain. There each line is a token, or the whole input if {@code byline=false}.
 *
 * <p>A provider may also implement {@link FilterProvider}. Its {@link Filter} is then used when the
 * element is directly in a chain and does not set {@code byline}.
 *
 * @since 0.1.0
 */
public non-sealed interface StringFilterProvider extends Provider {
  /**
   * Returns the string filter for these settings. To reject them, throw the exception that {@link
   * Settings#error} returns.
   */
  StringFilter stringFilter(Settings settings);
}
