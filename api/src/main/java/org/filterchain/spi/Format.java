package org.filterchain.spi;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.StreamContext;

/**
 * Provides a file format under a short name. A format can escape the values that are inserted into
 * files of its kind (see {@link #escaper}), read values from such files (see {@link #valueReader}),
 * or both.
 *
 * <p>Register it as a service of this interface, in the same way as a {@link Provider}. Like a
 * provider it must be stateless, and should not load large libraries until it is used.
 *
 * @since 0.2.0
 */
public interface Format {
  /** Returns the name, the summary and the examples. It must be the same each time. */
  Declaration declaration();

  /** Returns the oldest SPI version that this format works with. Older hosts refuse it. */
  default int requiredSpiVersion() {
    return 2;
  }

  /**
   * Returns whether a file name indicates this format. {@code escape=auto} uses this to choose one.
   *
   * @param fileName the name in lower case, without folders, and without a template extension such
   *     as {@code .in} or {@code .tmpl}
   */
  default boolean claims(String fileName) {
    return false;
  }

  /**
   * Returns whether a file's first line indicates this format. It is called only if no format
   * {@linkplain #claims claims} the file by its name.
   *
   * @param firstLine the start of the file, up to its first line feed or placeholder, and at most
   *     256 bytes long
   */
  default boolean claimsStart(String firstLine) {
    return false;
  }

  /**
   * Returns whether this format can escape values. A format that only reads values returns false,
   * and is then rejected as the value of {@code escape}.
   */
  default boolean escapes() {
    return true;
  }

  /**
   * Returns a new escaper for one stream, or empty if values are to be inserted unchanged. It is
   * the simple kind, which turns one value at a time into text.
   */
  Optional<Escaper> escaper(StreamContext context) throws FilterException;

  /**
   * Returns what writes a whole template, and is what Filterchain's own filters call. By default it
   * runs {@link #escaper}. Override it to hold text back, or to warn of a value.
   *
   * @since 0.4.0
   */
  default Optional<TemplateEscaper> templateEscaper(StreamContext context) throws FilterException {
    return escaper(context).map(EscaperAdapter::of);
  }

  /**
   * Returns the reader for value files in this format, if there is one. It is used for files whose
   * extension, such as {@code .ini}, is one of the declaration's {@linkplain Declaration#withAlias
   * aliases}.
   */
  default Optional<ValueReader> valueReader() {
    return Optional.empty();
  }

  /**
   * Parses a value file into a flat map, with names such as {@code db.host} and {@code hosts[0]}.
   */
  @FunctionalInterface
  interface ValueReader {
    /**
     * Returns each scalar by its name. Quotes are removed and escapes are decoded, but otherwise a
     * scalar is returned as it is written.
     *
     * @param fileName the name to use in the location of an error
     * @throws org.filterchain.syntax.ChainException if the text is malformed. The message must not
     *     contain any value, since it may be a secret.
     */
    Map<String, String> read(String text, String fileName);

    /**
     * Returns the names whose values the file's syntax declares to be literal, so that placeholders
     * in them must not be expanded.
     *
     * @since 0.3.0
     */
    default Set<String> literalNames(String text, String fileName) {
      return Set.of();
    }
  }

  /**
   * Escapes the values that are inserted into one template. It is shown the template's text in
   * order, so it can track the context of each placeholder, such as the quotes that enclose it.
   */
  @FunctionalInterface
  interface Escaper {
    /**
     * Returns a value escaped for the current position, so that a parser of the format reads back
     * exactly that value.
     *
     * @param following the template text after the placeholder: the rest of the line including its
     *     terminator, but at most 256 bytes
     * @throws IllegalArgumentException if the value cannot be written safely here. The message is
     *     appended to "the value of NAME". It should suggest a remedy, and must not contain the
     *     value.
     */
    String escape(String value, Block following);

    /**
     * Receives the template text between the placeholders, in order, in blocks of any size.
     *
     * @throws IllegalArgumentException as {@link #escape} does, if this text reveals that the most
     *     recent value was not safe after all
     */
    default void follow(Block text) {}

    /** Called at the end of the template. It may throw as {@link #follow} does. */
    default void finish() {}

    /**
     * Like {@link #follow}, but also returns the text to write now, which must stay valid until the
     * next call.
     *
     * <p>New code should use a {@link TemplateEscaper} instead. An escaper overrides this to hold
     * back text that may still need quotes around it, depending on a later value. Return that text,
     * in order, at the start of a later result of this method or of {@link #escape}, or from {@link
     * #rest}. An escaper may hold text back only once this method has been called, so a caller that
     * uses only {@link #follow} gets nothing but the value from {@link #escape}.
     *
     * @since 0.3.0
     */
    default Block pass(Block text) {
      follow(text);
      return text;
    }

    /**
     * Returns the text that is still held back. It is called once, before {@link #finish}.
     *
     * @since 0.3.0
     */
    default Block rest() {
      return Block.EMPTY;
    }

    /**
     * Returns whether the current position is in a comment, where a placeholder needs no value.
     *
     * @since 0.3.0
     */
    default boolean isInComment() {
      return false;
    }
  }
}
