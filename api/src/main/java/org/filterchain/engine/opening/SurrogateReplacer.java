package org.filterchain.engine.opening;

import java.io.IOException;
import java.io.Reader;

/**
 * Replaces each unpaired surrogate with U+FFFD. A string that was cut in the middle of an emoji has
 * one, and the failure that it causes in any other input would end a whole log.
 */
final class SurrogateReplacer extends Reader {
  private static final char REPLACEMENT = 0xFFFD;

  private final Reader in;

  /** A high surrogate that ended the previous read, or 0. */
  private char carried;

  SurrogateReplacer(Reader in) {
    this.in = in;
  }

  /** The length must be at least 2. */
  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int start = offset;
    if (carried != 0) {
      buffer[start++] = carried;
      carried = 0;
    }
    int count = in.read(buffer, start, offset + length - start);
    int end = start + Math.max(count, 0);
    if (count > 0 && Character.isHighSurrogate(buffer[end - 1])) {
      carried = buffer[--end];
    }
    for (int at = offset; at < end; ) {
      int codePoint = Character.codePointAt(buffer, at, end);
      if (codePoint == buffer[at] && Character.isSurrogate(buffer[at])) {
        buffer[at] = REPLACEMENT;
      }
      at += Character.charCount(codePoint);
    }
    return count < 0 && end == offset ? -1 : end - offset;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
