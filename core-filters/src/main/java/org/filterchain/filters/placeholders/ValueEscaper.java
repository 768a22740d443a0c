package org.filterchain.filters.placeholders;

import org.filterchain.text.Block;

/** Makes values stay text in one stream of some format. */
interface ValueEscaper {
  /**
   * Returns a value as it must be written.
   *
   * @param following the text after the placeholder; its whole line, if this {@link #looksAhead}
   * @throws IllegalArgumentException if no form is safe here; the message goes on from "the value"
   */
  String escape(String value, Block following);

  /** Sees the text between the placeholders. */
  default void follow(Block text) {}

  /** Returns whether {@link #escape} needs the rest of the line. */
  default boolean looksAhead() {
    return false;
  }
}
