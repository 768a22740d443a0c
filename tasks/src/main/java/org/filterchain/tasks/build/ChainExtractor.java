package org.filterchain.tasks.build;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.frontend.types.TypeDefs;
import org.filterchain.messages.Reasons;
import org.filterchain.messages.Suggestions;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;

/** Takes one chain out of a build file whose other tasks may be anything. */
record ChainExtractor(ProjectState project, TargetGraph targets) {
  Chain pick(Element root, String id) {
    Map<String, Element> chains = new LinkedHashMap<>();
    collect(root, chains);
    Element chain = chains.get(id);
    if (chain == null) {
      String choices =
          chains.isEmpty() ? " Give one an id." : Suggestions.choices(id, chains.keySet());
      throw new ChainException(
          root.location(), "no filterchain has the id \"" + id + "\"." + choices);
    }
    project.scope.register(root);
    List<Element> before = new ArrayList<>(TargetGraph.tasksOf(root));
    for (Element target : root.children()) {
      if (target.is("target") && holds(target, chain)) {
        targets
            .inOrder(target.attribute("name").stream().toList())
            .forEach(needed -> before.addAll(TargetGraph.tasksOf(needed)));
      }
    }
    for (Element task : before) {
      if (holds(task, chain)) {
        break;
      }
      define(task);
    }
    return project.chain(List.of(chain));
  }

  private void define(Element task) {
    // These forms reach for things that only Ant has. Like other foreign tasks, they are ignored.
    boolean foreign =
        Stream.of("resource", "url", "antlib", "adapter", "loaderref")
                .anyMatch(task.attributes()::containsKey)
            || (TypeDefs.isDefinition(task) && task.attribute("classname").isEmpty());
    if (!foreign
        && !task.is("filter")
        && SupportedTasks.DEFINING.contains(task.name().toLowerCase(Locale.ROOT))) {
      try {
        PreparedTask.of(task, project).step().run();
      } catch (IOException e) {
        throw new ChainException(task.location(), Reasons.describe(e), e);
      }
    }
  }

  private static void collect(Element element, Map<String, Element> chains) {
    if (element.is("filterchain")) {
      element.attribute("id").ifPresent(id -> chains.put(id, element));
    }
    element.children().forEach(child -> collect(child, chains));
  }

  @SuppressWarnings("ReferenceEquality") // Another target may hold an equal chain.
  private static boolean holds(Element tree, Element wanted) {
    return tree == wanted || tree.children().stream().anyMatch(child -> holds(child, wanted));
  }
}
