package org.filterchain.placeholders;

import org.filterchain.spi.Format;
import org.filterchain.spi.TemplateEscaper;

/**
 * A format that has no signature, and can only be guessed from the look of its lines. A guess may
 * be wrong, and the text may have been written for envsubst, so it gets a more tolerant escaper.
 */
public interface GuessableFormat extends Format {
  /** Stands for a value in a line. */
  char VALUE = '$';

  /** What a line says about the guess. */
  enum Evidence {
    FOR,
    NONE,
    AGAINST
  }

  /**
   * Judges the start of a line that is not blank.
   *
   * @param previous the last such line before it; empty for the first
   */
  Evidence evidenceIn(String line, String previous);

  /**
   * Returns an escaper that leaves a value as it is, with a warning, if it is valid there unescaped
   * and may be meant that way, as a list may.
   */
  TemplateEscaper tolerantEscaper();
}
