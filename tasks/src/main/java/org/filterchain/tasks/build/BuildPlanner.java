package org.filterchain.tasks.build;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.filterchain.frontend.tree.Node;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Remedy;
import org.jspecify.annotations.Nullable;

/**
 * Checks every task that a build would run, without writing anything, and produces the plan. Tasks
 * that only define something are executed here. A mistake that an earlier task may still fix, by
 * creating a file or loading a property, is deferred to the run.
 */
final class BuildPlanner {
  private final ProjectState project;

  /** The properties that the tasks so far would load, whose values are known only in the run. */
  private final Set<String> loadedProperties = new HashSet<>();

  /** Whether the tasks so far may load properties whose names are not known yet. */
  private boolean anyPropertyMayBeLoaded;

  /** Whether a task before this point may supply a file or a property that is missing now. */
  private boolean earlierTaskMaySupplyInput;

  BuildPlanner(ProjectState project) {
    this.project = project;
  }

  BuildPlan plan(Element root, List<Element> targets) throws IOException {
    List<BuildPlan.Target> planned = new ArrayList<>();
    for (Element element : Stream.concat(Stream.of(root), targets.stream()).toList()) {
      Node target = TargetGraph.attributesOf(element, project);
      target.allowAnyChildren(
          element.is("project") ? "name default basedir" : "name depends if unless",
          /* takesText= */ false);
      boolean mayRun = target.applies() || target.text("if").filter(this::mayBeLoaded).isPresent();
      List<BuildPlan.Task> tasks = new ArrayList<>();
      for (Element task : TargetGraph.tasksOf(element)) {
        tasks.add(new BuildPlan.Task(task, mayRun ? check(task) : null));
      }
      planned.add(new BuildPlan.Target(element, tasks));
    }
    return new BuildPlan(planned);
  }

  /**
   * Returns whether a mistake is a missing property, file or class, which a task may yet supply.
   */
  static boolean isCausedByMissingInput(ChainException mistake) {
    return mistake.problem().remedy().equals(Optional.of(Remedy.DEFINE_PROPERTY))
        || mistake.getCause() instanceof NoSuchFileException
        || mistake.getCause() instanceof ClassNotFoundException;
  }

  private @Nullable PreparedTask check(Element task) throws IOException {
    project.events.add(task);
    PreparedTask prepared = null;
    Node node;
    try {
      prepared = PreparedTask.of(task, project);
      node = prepared.node();
    } catch (ChainException e) {
      throwUnlessDeferrable(e);
      node = new Node(task.resolve(project.scope::property), project.scope);
      checkStagesSeparately(node);
    }
    if (node.name().equals("property") && dependsOnLoadedProperty(node)) {
      node.text("name").ifPresent(loadedProperties::add);
      anyPropertyMayBeLoaded |= !node.has("name");
    } else if (SupportedTasks.DEFINING.contains(node.name())) {
      anyPropertyMayBeLoaded |= earlierTaskMaySupplyInput && node.has("file");
      if (prepared != null) {
        prepared.action().run();
      }
    } else {
      earlierTaskMaySupplyInput = true;
      anyPropertyMayBeLoaded |= node.name().equals("loadproperties");
      node.text("property").ifPresent(loadedProperties::add);
    }
    return prepared;
  }

  private boolean mayBeLoaded(String text) {
    return anyPropertyMayBeLoaded || loadedProperties.stream().anyMatch(text::contains);
  }

  /**
   * Returns whether a {@code property} task uses a value that is known only in the run. Its
   * property then stays unset in planning, so that the tasks which use it are deferred too, instead
   * of being checked with a wrong value.
   */
  private boolean dependsOnLoadedProperty(Node property) {
    return property.element().attributes().values().stream()
        .flatMap(value -> value.unknownProperties().stream())
        .anyMatch(this::mayBeLoaded);
  }

  /** Checks each stage alone, so that a deferred one does not hide a mistake in the next. */
  private void checkStagesSeparately(Node parent) {
    for (Element child : parent.element().children()) {
      if (child.is("filterchain")) {
        checkStagesSeparately(project.scope.node(child));
      } else if (parent.name().equals("filterchain")) {
        try {
          project.chain(List.of(child));
        } catch (ChainException e) {
          throwUnlessDeferrable(e);
        }
      }
    }
  }

  private void throwUnlessDeferrable(ChainException mistake) {
    if (!earlierTaskMaySupplyInput || !isCausedByMissingInput(mistake)) {
      throw mistake;
    }
  }
}
