package org.filterchain.spi;

import java.io.IOException;
import java.util.List;
import org.filterchain.text.Block;
import org.filterchain.text.Rewriter;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/** A configured stage. It is immutable: what belongs to one stream lives in what it opens. */
@FunctionalInterface
public interface Filter {
  /** Returns the filtered stream. It should not read {@code in} before it is read itself. */
  Source open(Source in, StreamContext context) throws IOException;

  /** Returns whether this filter, when first in a chain, gets a file's bytes without decoding. */
  default boolean readsBytes() {
    return false;
  }

  /**
   * Returns whether the input can be cut after any LF, each piece be filtered as a stream of its
   * own, and the results be joined, with no change to the whole result; so empty input gives none.
   * A chain that may use {@linkplain org.filterchain.Chain.Builder#threads threads} then does so.
   * Line numbers in failures and warnings are counted in the piece, and the chain corrects them.
   */
  default boolean hasIndependentLines() {
    return false;
  }

  /** Returns a filter that declares {@link #hasIndependentLines}. */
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

  /**
   * Returns a filter that uses one rewriter for all streams, which must therefore keep no state.
   */
  static Filter of(Rewriter stateless) {
    return stateless::open;
  }

  /**
   * Returns a filter that splits its input into tokens, passes each through some string filters,
   * and writes those that survive with their delimiters.
   *
   * @param delimiter what to write in place of each delimiter that is not empty; null to keep them
   */
  static Filter ofTokens(
      Tokenizer tokenizer, List<StringFilter> filters, @Nullable Block delimiter) {
    return new TokenizingFilter(tokenizer, StringFilter.inOrder(filters), delimiter);
  }
}
