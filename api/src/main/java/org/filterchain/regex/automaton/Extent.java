package org.filterchain.regex.automaton;

/** What a pattern takes for its whole text. */
public enum Extent {
  /** All that it is shown. */
  TOKEN,
  /** Each line, without the CR, LF or CRLF that ends it. */
  LINE,
  /** Each line, with the LF that ends it. Only whether there is a match can be asked. */
  LINE_WITH_FEED;

  /** Returns whether a byte is the last of one text, so that another follows. */
  public boolean endsAt(byte value) {
    return (value == '\n' && this != TOKEN) || (value == '\r' && this == LINE);
  }
}
