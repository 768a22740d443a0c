package org.filterchain.syntax;

import java.io.Serializable;

/**
 * A position in the source text of a chain, or in an input.
 *
 * @param source a file's name, or "chain" for a chain that did not come from a file
 * @param line the line, counted from 1; 0 if unknown
 * @param column the column, counted from 1; 0 if unknown
 * @since 0.1.0
 */
public record Location(String source, int line, int column) implements Serializable {
  /** The location of an element that was built in Java. */
  public static final Location UNKNOWN = new Location("chain", 0, 0);

  /** Returns {@code source[:line[:column]]}. */
  @Override
  public String toString() {
    return source + (line > 0 ? ":" + line : "") + (column > 0 ? ":" + column : "");
  }
}
