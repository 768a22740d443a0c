package org.filterchain.regex.automaton.syntax;

/**
 * The piece of text that a pattern sees as its whole input: anchors match at its edges, and no
 * match crosses them. With a line as the unit, one search still covers a block of many lines.
 */
public enum SearchUnit {
  /** The whole text that is searched, such as one token of {@code tokenfilter}. */
  WHOLE_TEXT,
  /** Each line, without the CR, LF or CRLF that ends it. */
  LINE,
  /** Each line, with the LF that ends it. Such a search only finds which lines have a match. */
  LINE_WITH_LF;

  /** Returns whether a byte is a line ending, after which the next unit starts. */
  public boolean isTerminator(byte value) {
    return (value == '\n' && this != WHOLE_TEXT) || (value == '\r' && this == LINE);
  }
}
