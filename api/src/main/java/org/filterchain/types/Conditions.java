package org.filterchain.types;

/** Ant's {@code if} and {@code unless} attributes. */
public final class Conditions {
  private Conditions() {}

  /** Returns whether an element applies. Each attribute holds a flag or a property's name. */
  public static boolean hold(Node node) {
    String when = node.text("if").orElse("");
    String unless = node.text("unless").orElse("");
    return (when.isEmpty() || isTrue(when, node)) && (unless.isEmpty() || !isTrue(unless, node));
  }

  private static boolean isTrue(String condition, Node node) {
    try {
      return Literals.flag(condition);
    } catch (IllegalArgumentException e) {
      return node.scope().property(condition) != null;
    }
  }
}
