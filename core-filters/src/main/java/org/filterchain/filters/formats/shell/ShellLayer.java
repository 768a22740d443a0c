package org.filterchain.filters.formats.shell;

/** Text that a shell cuts out first, and then reads again. A value is escaped for both readings. */
interface ShellLayer {
  /** Reads a byte, and returns whether it is the last of this text. */
  boolean endsAt(char next);

  /** Returns a value's form at this place, before the rest of its line. */
  String write(String value, String rest);
}
