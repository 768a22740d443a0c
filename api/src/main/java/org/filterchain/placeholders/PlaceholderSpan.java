package org.filterchain.placeholders;

import org.filterchain.text.Block;

/**
 * The position of a placeholder in a block of text. The offsets {@code start} and {@code end}
 * include its delimiters, and {@code insideStart} and {@code insideEnd} exclude them.
 */
public record PlaceholderSpan(Block text, int start, int insideStart, int insideEnd, int end) {
  /** Returns the placeholder with its delimiters. */
  public Block whole() {
    return text.slice(start, end);
  }

  /** Returns the text between the delimiters. */
  public Block inside() {
    return text.slice(insideStart, insideEnd);
  }
}
