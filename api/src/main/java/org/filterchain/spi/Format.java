package org.filterchain.spi;

import java.util.Optional;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.StreamContext;

/**
 * Publishes a file format under a short name, so that values can be written into its files.
 *
 * <p>Register it as a provider of this interface, in the way of a {@link Provider}. Like one it has
 * no state, and it leaves heavy libraries alone until it is used.
 */
public interface Format {
  /** Returns the name, the summary and the examples. It must be the same each time. */
  Declaration declaration();

  /** Returns the oldest SPI version that this format works with. Older hosts refuse it. */
  default int requiredSpiVersion() {
    return 2;
  }

  /**
   * Returns whether a file is of this format, for {@code escape=auto}.
   *
   * @param fileName in lower case, without folders, and without an ending that marks a template
   */
  default boolean claims(String fileName) {
    return false;
  }

  /** Returns a new escaper for one stream; nothing, if values go in as they are. */
  Optional<Escaper> escaper(StreamContext context) throws FilterException;

  /** Follows the text of one template, and writes each value for the place where it stands. */
  @FunctionalInterface
  interface Escaper {
    /**
     * Returns a value as it must be written here, so that the format's reader gets just that value.
     *
     * @param following the text after the placeholder; its whole line, if this {@link #looksAhead}
     * @throws IllegalArgumentException if no form is safe here. The message goes on from "the value
     *     of NAME", gives a remedy, and does not hold the value.
     */
    String escape(String value, Block following);

    /** Sees the text between the placeholders, in order, and in pieces of any size. */
    default void follow(Block text) {}

    /** Returns whether {@link #escape} needs the rest of the line. */
    default boolean looksAhead() {
      return false;
    }
  }
}
