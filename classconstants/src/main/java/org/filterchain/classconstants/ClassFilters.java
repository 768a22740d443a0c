package org.filterchain.classconstants;

import org.filterchain.syntax.Element;

/**
 * The filters for class files.
 *
 * @since 0.1.0
 */
public final class ClassFilters {
  private ClassFilters() {}

  /** Returns a filter that writes a class file's constants as {@code name=value} lines. */
  public static Element classConstants() {
    return Element.of("classconstants");
  }
}
