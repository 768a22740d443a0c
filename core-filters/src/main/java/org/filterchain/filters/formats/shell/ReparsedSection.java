package org.filterchain.filters.formats.shell;

/**
 * A section of a script that the shell reads twice: first to find its end, and then to parse its
 * content. A value inside it must be escaped for both passes.
 */
interface ReparsedSection {
  /** Lexes one byte, and returns whether it was the last byte of the section. */
  boolean feedAndCheckEnd(char next);

  /** Returns a value escaped for the current position, without lexing it, or refuses it. */
  String escape(String value, String restOfLine);
}
