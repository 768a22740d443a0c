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
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.Suggestions;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;

/** Extracts one chain from a build file, whose other tasks need not be supported. */
record ChainExtractor(ProjectState project, TargetGraph targets) {
  Chain extract(Element root, String id) {
    Map<String, Element> chains = new LinkedHashMap<>();
    collectChains(root, chains);
    Element chain = chains.get(id);
    if (chain == null) {
      String choices =
          chains.isEmpty() ? " Give one an id." : Suggestions.choices(id, chains.keySet());
      throw new ChainException(
          root.location(), "no filterchain has the id \"" + id + "\"." + choices);
    }
    project.scope.register(root);
    List<Element> precedingTasks = new ArrayList<>(TargetGraph.tasksOf(root));
    for (Element target : root.children()) {
      if (target.is("target") && contains(target, chain)) {
        targets
            .inOrder(target.attribute("name").stream().toList())
            .forEach(needed -> precedingTasks.addAll(TargetGraph.tasksOf(needed)));
      }
    }
    for (Element task : precedingTasks) {
      if (contains(task, chain)) {
        break;
      }
      runIfDefinition(task);
    }
    return project.chain(List.of(chain));
  }

  private void runIfDefinition(Element task) {
    // These attributes refer to things that only Ant has, so the task is ignored like any other
    // unsupported one.
    boolean needsAnt =
        Stream.of("resource", "url", "antlib", "adapter", "loaderref")
                .anyMatch(task.attributes()::containsKey)
            || (TypeDefs.isDefinition(task) && task.attribute("classname").isEmpty());
    if (!needsAnt
        && !task.is("filter")
        && SupportedTasks.DEFINING.contains(task.name().toLowerCase(Locale.ROOT))) {
      try {
        PreparedTask.of(task, project).action().run();
      } catch (IOException e) {
        throw new ChainException(task.location(), FailureMessages.describe(e), e);
      }
    }
  }

  private static void collectChains(Element element, Map<String, Element> chains) {
    if (element.is("filterchain")) {
      element.attribute("id").ifPresent(id -> chains.put(id, element));
    }
    element.children().forEach(child -> collectChains(child, chains));
  }

  @SuppressWarnings("ReferenceEquality") // Another target may hold an equal chain.
  private static boolean contains(Element tree, Element wanted) {
    return tree == wanted || tree.children().stream().anyMatch(child -> contains(child, wanted));
  }
}
