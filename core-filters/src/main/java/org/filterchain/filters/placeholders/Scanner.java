package org.filterchain.filters.placeholders;

import java.io.IOException;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;

/** Finds the placeholders of one syntax, and hands them to a {@link Resolver}. */
abstract class Scanner implements Rewriter {
  /** In the place of an index: more text is needed first. */
  static final int WAIT = -1;

  /** In the place of an index: this is no placeholder that has a value. */
  static final int UNKNOWN = -2;

  /** How deep placeholders may nest, in defaults or through values. */
  static final int MAX_DEPTH = 100;

  /** How much longer than the longest name a placeholder can be: room for a default. */
  static final int SLACK = 64 * 1024;

  /** Writes what starts at an index, and returns where that ends, or {@link #WAIT}. */
  abstract int advance(Block text, int at, boolean last, Output out) throws IOException;

  @Override
  public int rewrite(Block text, boolean last, Output out) throws IOException {
    int at = 0;
    while (at < text.length() && !out.isFull()) {
      int next = advance(text, at, last, out);
      if (next == WAIT) {
        break;
      }
      at = next;
    }
    return at;
  }

  /** Rewrites all of a default or a value. */
  final void rewriteWhole(Block text, Output out) throws IOException {
    for (int at = 0; at < text.length(); ) {
      at = advance(text, at, true, out);
    }
  }
}
