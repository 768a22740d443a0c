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
    return new TokenLoop(tokenizer, List.copyOf(filters), delimiter);
  }
}
