package org.filterchain.spi;

/**
 * Publishes a {@link StringFilter}. It works inside {@code tokenfilter}, and also directly in a
 * chain, where it gets each line, or with {@code byline=false} the whole input.
 *
 * <p>A provider may be a {@link FilterProvider} as well. Its filter is then used directly in a
 * chain, unless {@code byline} is set.
 */
public non-sealed interface StringFilterProvider extends Provider {
  /**
   * Returns the string filter for these settings, or throws one of their {@linkplain Settings#error
   * errors}.
   */
  StringFilter stringFilter(Settings settings);
}
