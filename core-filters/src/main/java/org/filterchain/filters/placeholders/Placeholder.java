package org.filterchain.filters.placeholders;

import org.filterchain.text.Block;

/** A placeholder in a text: from {@code start} to {@code end}, and inside its delimiters. */
record Placeholder(Block text, int start, int from, int to, int end) {
  Block whole() {
    return text.slice(start, end);
  }

  Block inside() {
    return text.slice(from, to);
  }
}
