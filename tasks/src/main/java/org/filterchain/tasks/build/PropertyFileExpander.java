package org.filterchain.tasks.build;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.filterchain.frontend.tree.Node;
import org.jspecify.annotations.Nullable;

/**
 * Expands and sets the properties of one file. As in Ant, the values may refer to each other in any
 * order.
 */
final class PropertyFileExpander {
  private static final int MAX_DEPTH = 500;

  private final Node node;
  private final ProjectState project;
  private final String prefix;
  private final boolean prefixValues;
  private final Map<String, String> expanded = new HashMap<>();
  private final Set<String> expanding = new HashSet<>();

  PropertyFileExpander(Node node, ProjectState project, boolean prefixValues) {
    this.node = node;
    this.project = project;
    this.prefix = node.text("prefix").map(ProjectState::withTrailingDot).orElse("");
    this.prefixValues = prefixValues;
  }

  void add(Map<String, String> entries) {
    entries.keySet().forEach(name -> expand(name, entries));
    expanded.forEach((name, value) -> project.set(prefix + name, value));
  }

  private @Nullable String expand(String name, Map<String, String> entries) {
    String rawValue = entries.get(name);
    if (rawValue != null && !expanded.containsKey(name)) {
      if (!expanding.add(name)) {
        throw node.error("the property \"" + name + "\" is defined in terms of itself");
      }
      if (expanding.size() > MAX_DEPTH) {
        throw node.error(
            "the property \"" + name + "\" is reached through more than " + MAX_DEPTH + " others");
      }
      String existing = project.scope.property(prefix + name);
      expanded.put(
          name,
          existing != null
              ? existing
              : project.countAgainstLimit(
                  node, node.expand(rawValue, reference -> lookUp(reference, entries))));
      expanding.remove(name);
    }
    return expanded.get(name);
  }

  private @Nullable String lookUp(String name, Map<String, String> entries) {
    if (prefixValues || prefix.isEmpty()) {
      String existing = project.scope.property(prefix + name);
      return existing != null ? existing : expand(name, entries);
    }
    String existing = project.scope.property(name);
    return existing == null && name.startsWith(prefix)
        ? expand(name.substring(prefix.length()), entries)
        : existing;
  }
}
