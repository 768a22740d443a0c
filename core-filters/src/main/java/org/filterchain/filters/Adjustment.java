package org.filterchain.filters;

/** What {@code fixcrlf} does about tabs, or about a final Ctrl-Z. */
public enum Adjustment {
  /** Leaves them alone. */
  ASIS,
  /** Puts them in. */
  ADD,
  /** Takes them out. */
  REMOVE
}
