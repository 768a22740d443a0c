package org.filterchain.binding;

import java.util.Collection;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.filterchain.names.Suggestions;
import org.filterchain.registry.Catalog;

/** The message for a name that no provider answers to. */
public final class UnknownName {
  /** The artifact of each name, for when it is not installed. */
  private static final Map<String, String> ARTIFACTS =
      Map.of(
          "classconstants", "filterchain-classconstants",
          "scriptfilter", "filterchain-scripting",
          "tokenfilter", "filterchain-tokenfilters");

  private UnknownName() {}

  /** Returns whether a name or class name is that of a module which may be absent. */
  static boolean isOptional(String name) {
    return ARTIFACTS.containsKey(simple(name)) && name.startsWith("org.apache.tools.ant.");
  }

  private static String simple(String name) {
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  /**
   * Returns the message.
   *
   * @param role what was looked for, such as "filter"
   * @param defined further names that would have been accepted
   */
  public static String message(
      String name, String role, Catalog catalog, Collection<String> defined) {
    Set<String> known = new HashSet<>(defined);
    catalog.providers().forEach(published -> known.add(published.declaration().name()));
    String artifact = known.contains(simple(name)) ? null : ARTIFACTS.get(simple(name));
    StringBuilder message = new StringBuilder();
    if (artifact != null) {
      message
          .append('"')
          .append(name)
          .append("\" is not installed: add org.filterchain:")
          .append(artifact);
    } else {
      message
          .append("no ")
          .append(role)
          .append(" is named \"")
          .append(name)
          .append("\".")
          .append(Suggestions.didYouMean(simple(name), known))
          .append(" `filterchain list` shows all.");
    }
    for (String problem : catalog.loadingProblems()) {
      message.append("\n  It may be in a plugin that is broken: ").append(problem);
    }
    return message.toString();
  }
}
