package org.filterchain.spi;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;

/**
 * The immutable chain that an element {@linkplain Declaration.Feature#NESTED_CHAIN nests}. Each
 * part that it is opened on is a stream of its own, within the limits and the trust of the chain
 * around it. Its warnings, failures and placeholders are those of the whole text, with that one's
 * lines. Filterchain implements this, and may add methods to it.
 */
public interface NestedChain {
  /** Returns whether it has no stages. */
  boolean isEmpty();

  /**
   * Returns what the stages make of a part. They may leave some of it unread. Closing the result
   * closes them, and not the part.
   *
   * @param firstLine the line of the provider's input on which the part starts
   * @param context the one that the provider's worker was opened with
   */
  Source open(Source part, long firstLine, StreamContext context) throws IOException;

  /** Writes what the stages make of a part that is at hand. */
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
