package org.filterchain.spi;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.StreamContext;

/**
 * Publishes a file format under a short name, so that values can be written into its files, or read
 * from them.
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

  /**
   * Returns whether a file that no format claims by its name is of this format.
   *
   * @param firstLine the start of the file, up to its first line feed or placeholder
   */
  default boolean claimsStart(String firstLine) {
    return false;
  }

  /** Returns whether this escapes values. One that only reads them is refused as {@code escape}. */
  default boolean escapes() {
    return true;
  }

  /** Returns a new escaper for one stream; nothing, if values go in as they are. */
  Optional<Escaper> escaper(StreamContext context) throws FilterException;

  /**
   * Returns the reader of this format's value files. It gets those whose names end in one of the
   * declaration's aliases, such as {@code .ini}.
   */
  default Optional<ValueReader> valueReader() {
    return Optional.empty();
  }

  /** Gives the values of a file under flat names: {@code db.host}, {@code hosts[0]}. */
  @FunctionalInterface
  interface ValueReader {
    /**
     * Returns each scalar as it is written, but for its quotes and escapes.
     *
     * @param fileName the source for the location of an error
     * @throws org.filterchain.syntax.ChainException if the text is broken. It holds no value.
     */
    Map<String, String> read(String text, String fileName);

    /**
     * Returns the names whose values the text marks as literal, so that nothing in them is
     * expanded.
     */
    default Set<String> literalNames(String text, String fileName) {
      return Set.of();
    }
  }

  /** Follows the text of one template, and writes each value for the place where it stands. */
  @FunctionalInterface
  interface Escaper {
    /**
     * Returns a value as it must be written here, so that the format's reader gets just that value.
     *
     * @param following the rest of the line with its ending, or the next 256 bytes of that
     * @throws IllegalArgumentException if no form is safe here. The message goes on from "the value
     *     of NAME", gives a remedy, and does not hold the value.
     */
    String escape(String value, Block following);

    /**
     * Sees the text between the placeholders, in order, and in pieces of any size.
     *
     * @throws IllegalArgumentException as {@link #escape} does, if only this text shows that the
     *     latest value was not safe
     */
    default void follow(Block text) {}

    /** Sees the end of the text, and can throw as {@link #follow} does. */
    default void finish() {}

    /**
     * Follows some text, and returns what is to be written by now, valid until the next call. An
     * escaper that may yet have to put quotes around the text holds it back; it then gives it out,
     * in order, with a later text or value, or as its {@link #rest}. It may do so only once this
     * has been called, so a caller that uses {@link #follow} gets each value alone.
     */
    default Block pass(Block text) {
      follow(text);
      return text;
    }

    /** Returns what is still held back. It is asked once, before {@link #finish}. */
    default Block rest() {
      return Block.EMPTY;
    }

    /** Returns whether the text so far ends in a comment, where a placeholder needs no value. */
    default boolean isInComment() {
      return false;
    }
  }
}
