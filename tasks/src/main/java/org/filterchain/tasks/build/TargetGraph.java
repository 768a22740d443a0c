package org.filterchain.tasks.build;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.filterchain.frontend.tree.Node;
import org.filterchain.messages.Suggestions;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Value;

/**
 * A build file's targets and their dependencies, from which it derives the order to run them in.
 */
final class TargetGraph {
  private final Element root;
  private final Map<String, Element> byName = new LinkedHashMap<>();

  TargetGraph(Element root) {
    this.root = root;
    for (Element target : root.children()) {
      if (target.is("target")) {
        String name =
            target
                .attribute("name")
                .orElseThrow(
                    () -> new ChainException(target.location(), "target: \"name\" must be set"));
        if (byName.put(name, target) != null) {
          throw new ChainException(
              target.location(), "two targets are named \"" + name + "\": rename one");
        }
      }
    }
  }

  /**
   * Returns the targets to run, in order. As in Ant, each named target runs all its dependencies,
   * even those that an earlier named target has run.
   */
  List<Element> inOrder(List<String> names) {
    List<Element> order = new ArrayList<>();
    for (String name :
        names.isEmpty()
            ? root.attribute("default").filter(text -> !text.isEmpty()).stream().toList()
            : names) {
      order.addAll(withDependencies(name));
    }
    return order;
  }

  /** A target whose dependencies are being visited. */
  private record Visit(String name, Element target, Iterator<String> dependencies) {}

  /**
   * Sorts topologically with an explicit stack, as a long dependency chain would overflow the call
   * stack.
   */
  private Collection<Element> withDependencies(String name) {
    Map<String, Element> done = new LinkedHashMap<>();
    Set<String> inProgress = new LinkedHashSet<>();
    Deque<Visit> visits = new ArrayDeque<>(List.of(visit(name, root, inProgress)));
    while (!visits.isEmpty()) {
      Visit visit = visits.element();
      if (visit.dependencies().hasNext()) {
        String needed = visit.dependencies().next().strip();
        if (!needed.isEmpty() && !done.containsKey(needed) && !mayBeImported(needed)) {
          visits.push(visit(needed, visit.target(), inProgress));
        }
      } else {
        inProgress.remove(visit.name());
        done.put(visit.name(), visits.pop().target());
      }
    }
    return done.values();
  }

  /**
   * Returns whether an unknown target may come from an imported file. Such a dependency is skipped
   * here; if the build is run, the import itself is refused.
   */
  private boolean mayBeImported(String name) {
    return !byName.containsKey(name)
        && root.children().stream().anyMatch(child -> child.is("import") || child.is("include"));
  }

  private Visit visit(String name, Element from, Set<String> inProgress) {
    Element target = byName.get(name);
    if (target == null) {
      throw new ChainException(
          from.location(),
          "no target is named \"" + name + "\"." + Suggestions.choices(name, byName.keySet()));
    }
    if (!inProgress.add(name)) {
      throw new ChainException(
          from.location(),
          "targets depend on each other in a circle: "
              + String.join(" -> ", inProgress)
              + " -> "
              + name);
    }
    return new Visit(
        name, target, List.of(target.attribute("depends").orElse("").split(",", -1)).iterator());
  }

  /** Returns the tasks of a target, or of the top level. */
  static List<Element> tasksOf(Element parent) {
    return parent.children().stream()
        .filter(child -> !child.is("target") && !child.is("description"))
        .toList();
  }

  /**
   * Returns a target's attributes with properties expanded. Its tasks are left out, since their
   * properties must not be expanded before they run.
   */
  static Node attributesOf(Element target, ProjectState project) {
    Element bare = Element.of(target.name(), target.location()).withText(target.text());
    for (Map.Entry<String, Value> attribute : target.attributes().entrySet()) {
      bare = bare.with(attribute.getKey(), attribute.getValue());
    }
    return new Node(bare.resolve(project.scope::property), project.scope);
  }
}
