package org.filterchain.filters;

/** What {@code fixcrlf} does about tabs, or about a final Ctrl-Z. */
public enum Adjustment {
  /** Leaves them alone. */
  ASIS,
  /** Converts spaces to tabs, or adds the Ctrl-Z. */
  ADD,
  /** Converts tabs to spaces, or removes the Ctrl-Z. */
  REMOVE
}
