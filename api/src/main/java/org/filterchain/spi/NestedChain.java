package org.filterchain.spi;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.filterchain.text.Block;
import org.filterchain.text.Excerpt;
import org.filterchain.text.Output;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;

/**
 * The immutable chain inside an element that declares {@link Declaration.Feature#NESTED_CHAIN}, or
 * one that a provider has {@linkplain Settings#chain composed}. The element's filter chooses parts
 * of its input, and runs this chain on each part as a separate stream.
 *
 * <p>The enclosing chain's limits and trust apply. Warnings, failures and unresolved placeholders
 * are reported for the whole input, with its line numbers. Filterchain implements this interface,
 * and may add methods to it.
 *
 * @since 0.3.0
 */
public interface NestedChain {
  /** Returns whether it has no stages. */
  boolean isEmpty();

  /**
   * Returns this chain with stages that get {@code excerpt} from {@link StreamContext#excerpt}. Use
   * it for parts that are whole lines of a longer text.
   *
   * @since 0.4.0
   */
  default NestedChain on(Excerpt excerpt) {
    return this;
  }

  /**
   * Returns a filter that runs this chain on its whole input. If a provider returns that filter as
   * it is, the stages run just as if the user had written them in the provider's place.
   *
   * @since 0.4.0
   */
  default Filter asFilter() {
    return (in, context) -> open(in, 1, context);
  }

  /**
   * Opens the stages on one part of the input, and returns their result. They may leave some of the
   * part unread. Closing the result closes the stages, but not {@code part}.
   *
   * <p>Unless the part is the very source that the enclosing filter was opened on, a format that
   * {@linkplain TemplateEscaper#needsEarlierLines needs the earlier lines} accepts only plain
   * values.
   *
   * @param firstLine the line of the enclosing filter's input on which the part starts, counted
   *     from 1
   * @param context the very context that was passed to the enclosing filter's {@code open}
   */
  Source open(Source part, long firstLine, StreamContext context) throws IOException;

  /**
   * Like {@link #open} for a part that is already in memory, and writes the result to {@code out}.
   */
  default void write(Block part, long firstLine, StreamContext context, Output out)
      throws IOException {
    Iterator<Block> whole = List.of(part).iterator();
    try (Source result = open(() -> whole.hasNext() ? whole.next() : null, firstLine, context)) {
      for (Block block; (block = result.read()) != null; ) {
        out.write(block);
      }
    }
  }
}
