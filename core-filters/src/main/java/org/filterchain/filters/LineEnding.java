package org.filterchain.filters;

/**
 * What {@code fixcrlf} ends lines with.
 *
 * @since 0.1.0
 */
public enum LineEnding {
  /** Leaves the endings alone. */
  ASIS,
  /** A line feed. */
  LF,
  /** A carriage return and a line feed. */
  CRLF,
  /** A carriage return. */
  CR,
  /** The same as {@link #LF}. */
  UNIX,
  /** The same as {@link #CRLF}. */
  DOS,
  /** The same as {@link #CR}. */
  MAC
}
