package org.filterchain.text;

import java.io.IOException;

/**
 * The usual way to write a filter: it is shown text, writes a result, and says how far it got. What
 * it leaves, such as half a line, is shown again with the text that follows, and meanwhile counts
 * against the chain's buffer limit.
 *
 * <p>This one writes each semicolon as a line feed:
 *
 * <pre>{@code
 * (text, last, out) -> {
 *   int at = 0;
 *   for (int hit; (hit = text.indexOf(';', at)) >= 0; at = hit + 1) {
 *     out.write(text, at, hit);
 *     out.write('\n');
 *   }
 *   out.write(text, at, text.length());
 *   return text.length();
 * }
 * }</pre>
 */
@FunctionalInterface
public interface Rewriter {
  /** Returned to end the stream without reading the rest of the input. */
  int DONE = -1;

  /**
   * Rewrites as much of the text as can be decided. One that can make its text much longer should
   * return early when {@code out} {@linkplain Output#isFull is full}; it is called again at once.
   *
   * @param text what was left, then what is new; it does not end inside a character
   * @param last whether no more follows, so that all must be used; the text may then be empty
   * @return the number of bytes used, or {@link #DONE}
   */
  int rewrite(Block text, boolean last, Output out) throws IOException;

  /** Returns a source of what this rewriter makes of {@code in}. */
  default Source open(Source in, StreamContext context) {
    return new RewritingSource(this, in, context);
  }
}
