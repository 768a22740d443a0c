package org.filterchain.tasks.build;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.filterchain.names.Suggestions;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;

/** A build file's targets, and the order that they depend on each other in. */
final class Targets {
  private final Element root;
  private final Map<String, Element> byName = new LinkedHashMap<>();

  Targets(Element root) {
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

  /** Returns the targets to run. As in Ant, each name brings all that it depends on once more. */
  List<Element> inOrder(List<String> names) {
    List<Element> order = new ArrayList<>();
    for (String name :
        names.isEmpty()
            ? root.attribute("default").filter(text -> !text.isEmpty()).stream().toList()
            : names) {
      Map<String, Element> done = new LinkedHashMap<>();
      visit(name, root, new ArrayList<>(), done);
      order.addAll(done.values());
    }
    return order;
  }

  private void visit(String name, Element from, List<String> path, Map<String, Element> done) {
    Element target = byName.get(name);
    if (target == null) {
      throw new ChainException(
          from.location(),
          "no target is named \"" + name + "\"." + Suggestions.choices(name, byName.keySet()));
    }
    if (path.contains(name)) {
      throw new ChainException(
          from.location(),
          "targets depend on each other in a circle: " + String.join(" -> ", path) + " -> " + name);
    }
    if (!done.containsKey(name)) {
      path.add(name);
      for (String needed : target.attribute("depends").orElse("").split(",", -1)) {
        if (!needed.isBlank()) {
          visit(needed.strip(), target, path, done);
        }
      }
      path.remove(name);
      done.put(name, target);
    }
  }
}
