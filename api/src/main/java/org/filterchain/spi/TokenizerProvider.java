package org.filterchain.spi;

/**
 * Provides a {@link Tokenizer}, for use inside {@code tokenfilter}.
 *
 * @since 0.1.0
 */
public non-sealed interface TokenizerProvider extends Provider {
  /**
   * Returns the tokenizer for these settings. To reject them, throw the exception that {@link
   * Settings#error} returns.
   */
  Tokenizer tokenizer(Settings settings);
}
