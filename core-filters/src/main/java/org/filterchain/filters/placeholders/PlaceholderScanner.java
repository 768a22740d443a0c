package org.filterchain.filters.placeholders;

import java.io.IOException;
import org.filterchain.placeholders.SubstitutionWriter;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;

/**
 * Finds the placeholders of one syntax and hands them to a {@link PlaceholderResolver}. All other
 * text goes to the resolver's {@link SubstitutionWriter}.
 */
abstract class PlaceholderScanner implements Rewriter {
  /** Returned instead of an offset when the result depends on text that has not arrived yet. */
  static final int NEED_MORE_INPUT = -1;

  /** Returned instead of an offset when the text is not a placeholder, or has no value. */
  static final int UNRESOLVED = -2;

  /** How deeply placeholders may nest, in defaults or through values. */
  static final int MAX_DEPTH = 100;

  /**
   * How many bytes a placeholder may have beyond the longest known name, to leave room for a
   * default. This bounds the text that is buffered while waiting for a closing delimiter.
   */
  static final int MAX_EXTRA_LENGTH = 64 * 1024;

  /**
   * Writes the result for the placeholder or the plain text that starts at an offset.
   *
   * @return the offset at which to continue, or {@link #NEED_MORE_INPUT}
   */
  abstract int advance(Block text, int at, boolean last, Output out) throws IOException;

  @Override
  public int rewrite(Block text, boolean last, Output out) throws IOException {
    int at = 0;
    while (at < text.length() && !out.isFull()) {
      int next = advance(text, at, last, out);
      if (next == NEED_MORE_INPUT) {
        break;
      }
      at = next;
    }
    return at;
  }

  /** Rewrites a complete text, such as a default or a value, even if the output becomes full. */
  final void rewriteWhole(Block text, Output out) throws IOException {
    for (int at = 0; at < text.length(); ) {
      at = advance(text, at, /* last= */ true, out);
    }
  }
}
