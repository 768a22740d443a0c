package org.filterchain.spi;

import org.filterchain.syntax.Remedy;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;
import org.jspecify.annotations.Nullable;

/**
 * Writes one template and the values in it, for a {@link Format}. It gets every byte of the
 * template in order, and writes the whole result itself. So it can hold text back, for example to
 * put a quote before it if a later value needs one.
 *
 * <p>To refuse the latest value, any method may throw {@link IllegalArgumentException}. Its message
 * continues the words "the value of NAME", should suggest a remedy, and must not contain the value.
 *
 * @since 0.4.0
 */
public interface TemplateEscaper {
  /** Writes template text, now or in a later call. The block is valid only during this call. */
  void text(Block text, Output out) throws FilterException;

  /**
   * Writes a value, now or in a later call, so that a parser of the format reads back exactly that
   * value.
   */
  void value(Insertion insertion, Output out) throws FilterException;

  /** Writes whatever is held back, at the end of the template. */
  default void finish(Output out) throws FilterException {}

  /** Returns whether the current position is in a comment, where a placeholder needs no value. */
  default boolean isInComment() {
    return false;
  }

  /**
   * Returns whether the way to write a value can depend on the lines before its own. If so, a
   * filter that gets only a part of a file, as inside {@code within}, accepts only plain values.
   */
  default boolean needsEarlierLines() {
    return true;
  }

  /**
   * One value, at the place of its placeholder. It is immutable, and may be kept. Filterchain
   * implements this interface, and may add methods to it.
   */
  interface Insertion {
    /** Returns the value. */
    String value();

    /**
     * Returns the template text after the placeholder: the rest of the line including its
     * terminator, but at most 256 bytes.
     */
    Block following();

    /**
     * Returns whether the user may mean the value as a list or another piece of the format's
     * syntax. That is false for a placeholder syntax, such as Compose's, whose values are always
     * scalars.
     */
    boolean mayBeStructure();

    /** Reports a warning at the placeholder. The problem continues "the value of NAME". */
    void warn(String problem, Remedy remedy);

    /** Returns an exception to throw, which refuses this value even if it is not the latest. */
    FilterException refusal(String problem, @Nullable Remedy remedy);
  }
}
