package org.filterchain.text;

import java.io.IOException;

/** A failure while filtering. Each line of the message is {@code file[:line]: what: remedy}. */
public final class FilterException extends IOException {
  private static final long serialVersionUID = 1;

  /** Creates an exception whose message starts with the place. */
  public FilterException(String message) {
    super(message);
  }

  /** Creates an exception whose message starts with the place, with its cause. */
  public FilterException(String message, Throwable cause) {
    super(message, cause);
  }
}
