package org.filterchain.tasks.build;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.filterchain.frontend.tree.Node;
import org.jspecify.annotations.Nullable;

/**
 * Sets the properties of one file, whose values may refer to each other in any order, as in Ant.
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
    this.prefix = node.text("prefix").map(ProjectState::dotted).orElse("");
    this.prefixValues = prefixValues;
  }

  void add(Map<String, String> entries) {
    entries.keySet().forEach(name -> expand(name, entries));
    expanded.forEach((name, value) -> project.set(prefix + name, value));
  }

  private @Nullable String expand(String name, Map<String, String> entries) {
    String written = entries.get(name);
    if (written != null && !expanded.containsKey(name)) {
      if (!expanding.add(name)) {
        throw node.error("the property \"" + name + "\" is defined in terms of itself");
      }
      if (expanding.size() > MAX_DEPTH) {
        throw node.error(
            "the property \"" + name + "\" is reached through more than " + MAX_DEPTH + " others");
      }
      String set = project.scope.property(prefix + name);
      expanded.put(
          name,
          set != null
              ? set
              : project.held(node, node.expand(written, reference -> lookUp(reference, entries))));
      expanding.remove(name);
    }
    return expanded.get(name);
  }

  private @Nullable String lookUp(String name, Map<String, String> entries) {
    if (prefixValues || prefix.isEmpty()) {
      String set = project.scope.property(prefix + name);
      return set != null ? set : expand(name, entries);
    }
    String set = project.scope.property(name);
    return set == null && name.startsWith(prefix)
        ? expand(name.substring(prefix.length()), entries)
        : set;
  }
}
