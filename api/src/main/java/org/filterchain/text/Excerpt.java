package org.filterchain.text;

/**
 * What a nested filter can know about the text around its input, when an enclosing filter such as
 * {@code within} gives it only some lines. The enclosing filter implements this, and a filter that
 * adds lines gets it from {@link StreamContext#excerpt}.
 *
 * @since 0.4.0
 */
public interface Excerpt {
  /** Where a line is added, relative to the lines of the excerpt. */
  enum Position {
    /** Above the first line. */
    BEFORE,
    /** Between two lines. */
    INSIDE,
    /** Below the last line. */
    AFTER
  }

  /**
   * Returns the ending that added lines should have. The excerpt itself may have no line ending to
   * copy, because it is empty or is an unterminated last line.
   */
  Block lineEnding();

  /**
   * Returns false if a line that is added at a position would be left out of the excerpt when the
   * result is filtered again. A filter that adds missing lines would then add it on every run.
   *
   * @param line the line without its ending
   */
  default boolean wouldInclude(Block line, Position position) throws FilterException {
    return true;
  }
}
