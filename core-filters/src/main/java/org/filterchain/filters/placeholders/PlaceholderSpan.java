package org.filterchain.filters.placeholders;

import org.filterchain.text.Block;

/**
 * The position of a placeholder in a block of text. The offsets {@code start} and {@code end}
 * include its delimiters, and {@code insideStart} and {@code insideEnd} exclude them.
 */
record PlaceholderSpan(Block text, int start, int insideStart, int insideEnd, int end) {
  Block whole() {
    return text.slice(start, end);
  }

  Block inside() {
    return text.slice(insideStart, insideEnd);
  }
}
