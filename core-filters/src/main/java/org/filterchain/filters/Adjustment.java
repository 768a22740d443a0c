package org.filterchain.filters;

/**
 * What {@code fixcrlf} does about tabs, or about a final Ctrl-Z.
 *
 * @since 0.1.0
 */
public enum Adjustment {
  /** Leaves them alone. */
  ASIS,
  /** Converts spaces to tabs, or adds the Ctrl-Z. */
  ADD,
  /** Converts tabs to spaces, or removes the Ctrl-Z. */
  REMOVE
}
