package org.filterchain.spi;

/** Publishes a {@link Tokenizer}, for use inside {@code tokenfilter}. */
public non-sealed interface TokenizerProvider extends Provider {
  /**
   * Returns the tokenizer for these settings, or throws one of their {@linkplain Settings#error
   * errors}.
   */
  Tokenizer tokenizer(Settings settings);
}
