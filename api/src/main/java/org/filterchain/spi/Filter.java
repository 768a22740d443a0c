package org.filterchain.spi;

import java.io.IOException;
import java.util.List;
import org.filterchain.text.Block;
import org.filterchain.text.Rewriter;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * A configured stage of a chain. It must be immutable, because one filter serves many streams and
 * threads. State for one stream belongs in the source that {@link #open} returns.
 *
 * @since 0.1.0
 */
@FunctionalInterface
public interface Filter {
  /**
   * Returns the filtered stream. Do not read {@code in} here, but only when the returned source is
   * read.
   */
  Source open(Source in, StreamContext context) throws IOException;

  /**
   * Returns whether this filter wants the input's raw bytes, without BOM detection or decoding.
   * This has an effect only if it is the first stage of its chain.
   */
  default boolean readsBytes() {
    return false;
  }

  /**
   * Returns whether each line's result is independent of all other lines. Precisely: splitting the
   * input after any LF, filtering each chunk as a separate stream and concatenating the results
   * must give the same result as filtering it whole. In particular, empty input must give empty
   * output.
   *
   * <p>A chain with several {@linkplain org.filterchain.Chain.Builder#threads threads} may then
   * filter chunks in parallel. Count the lines for failures and warnings from the start of the
   * stream that you were given; the chain converts them to lines of the whole input.
   *
   * @since 0.2.0
   */
  default boolean hasIndependentLines() {
    return false;
  }

  /**
   * Wraps a filter so that {@link #hasIndependentLines} returns true.
   *
   * @since 0.2.0
   */
  static Filter withIndependentLines(Filter filter) {
    return new Filter() {
      @Override
      public Source open(Source in, StreamContext context) throws IOException {
        return filter.open(in, context);
      }

      @Override
      public boolean hasIndependentLines() {
        return true;
      }
    };
  }

  /** Returns a filter that shares one rewriter among all streams, so that must be stateless. */
  static Filter of(Rewriter stateless) {
    return stateless::open;
  }

  /**
   * Returns a filter that splits its input into tokens, and passes each through the string filters
   * in order. It writes each token that none of them drops, followed by its delimiter.
   *
   * @param delimiter the replacement for each non-empty delimiter, or null to keep the originals
   */
  static Filter ofTokens(
      Tokenizer tokenizer, List<StringFilter> filters, @Nullable Block delimiter) {
    return new TokenizingFilter(tokenizer, StringFilter.inOrder(filters), delimiter);
  }
}
