package org.filterchain.frontend.foreign;

import org.filterchain.frontend.tree.Node;

/**
 * A class that a chain names in a {@code classname} attribute, with the loader of its class path.
 */
public record ForeignClass(Class<?> type, ClassLoader loader) {
  /** Returns the class with the element that configures its instances. */
  public ForeignElement configuredBy(Node node) {
    return new ForeignElement(type, node, loader);
  }
}
