package org.filterchain.text;

import java.io.IOException;

/**
 * The usual way to write a filter. A rewriter is called with some text, writes its result, and
 * returns how many bytes it consumed. Whatever it does not consume, such as an incomplete line, is
 * passed to it again together with the text that follows. Until then, that remainder counts against
 * the chain's buffer limit.
 *
 * <p>This rewriter replaces each semicolon with a line feed:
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
 *
 * @since 0.1.0
 */
@FunctionalInterface
public interface Rewriter {
  /** Return this from {@link #rewrite} to end the stream without reading the rest of the input. */
  int DONE = -1;

  /**
   * Rewrites as much of the text as is possible without seeing what follows. A rewriter whose
   * output can be much longer than its input should return early once {@code out} {@linkplain
   * Output#isFull is full}. It is then called again with the rest, before more input is read.
   *
   * @param text the unconsumed remainder of the previous call, followed by new input. It does not
   *     end inside a character, unless the input itself does.
   * @param last whether this is the end of the input. The text may then be empty, and all of it
   *     must be consumed unless {@code out} is full.
   * @return the number of bytes consumed from the start of the text, or {@link #DONE}
   */
  int rewrite(Block text, boolean last, Output out) throws IOException;

  /** Returns a source that applies this rewriter to {@code in}. */
  default Source open(Source in, StreamContext context) {
    return new RewritingSource(this, in, context);
  }
}
