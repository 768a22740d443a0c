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

/** Checks all that a build would run, without writing anything, and makes a plan of it. */
final class BuildPlanner {
  private final ProjectState project;

  /** The properties that a task before this point would load. */
  private final Set<String> loaded = new HashSet<>();

  private boolean anyPropertyLoaded;

  /** Whether a task before this point may supply a file or a property that is missing now. */
  private boolean uncertain;

  BuildPlanner(ProjectState project) {
    this.project = project;
  }

  BuildPlan plan(Element root, List<Element> targets) throws IOException {
    List<BuildPlan.Target> planned = new ArrayList<>();
    for (Element element : Stream.concat(Stream.of(root), targets.stream()).toList()) {
      Node target = TargetGraph.attributesOf(element, project);
      target.allowAnyChildren(
          element.is("project") ? "name default basedir" : "name depends if unless", false);
      boolean mayRun = target.applies() || target.text("if").filter(this::mayBeLoaded).isPresent();
      List<BuildPlan.Task> tasks = new ArrayList<>();
      for (Element task : TargetGraph.tasksOf(element)) {
        tasks.add(new BuildPlan.Task(task, mayRun ? check(task) : null));
      }
      planned.add(new BuildPlan.Target(element, tasks));
    }
    return new BuildPlan(planned);
  }

  /** Returns whether a mistake is one that an earlier task may mend, by a property or a file. */
  static boolean restsOnWhatIsMissing(ChainException mistake) {
    return mistake.problem().remedy().equals(Optional.of(Remedy.DEFINE_PROPERTY))
        || mistake.getCause() instanceof NoSuchFileException
        || mistake.getCause() instanceof ClassNotFoundException;
  }

  private @Nullable PreparedTask check(Element task) throws IOException {
    project.history.note(task);
    PreparedTask prepared = null;
    Node node;
    try {
      prepared = PreparedTask.of(task, project);
      node = prepared.node();
    } catch (ChainException e) {
      refuseUnlessUndecided(e);
      node = new Node(task.resolve(project.scope::property), project.scope);
      checkStagesApart(node);
    }
    if (node.name().equals("property") && restsOnLoaded(node)) {
      node.text("name").ifPresent(loaded::add);
      anyPropertyLoaded |= !node.has("name");
    } else if (SupportedTasks.DEFINING.contains(node.name())) {
      anyPropertyLoaded |= uncertain && node.has("file");
      (prepared == null ? TaskAction.NOTHING : prepared.step()).run();
    } else {
      uncertain = true;
      anyPropertyLoaded |= node.name().equals("loadproperties");
      node.text("property").ifPresent(loaded::add);
    }
    return prepared;
  }

  private boolean mayBeLoaded(String condition) {
    return anyPropertyLoaded || loaded.stream().anyMatch(condition::contains);
  }

  /** Such a property stays unset here, so that what uses it is undecided too, and not wrong. */
  private boolean restsOnLoaded(Node property) {
    return property.element().attributes().values().stream()
        .flatMap(value -> value.unknownProperties().stream())
        .anyMatch(this::mayBeLoaded);
  }

  /** One stage that cannot be judged yet must not hide a mistake in the next. */
  private void checkStagesApart(Node parent) {
    for (Element child : parent.element().children()) {
      if (child.is("filterchain")) {
        checkStagesApart(project.scope.node(child));
      } else if (parent.name().equals("filterchain")) {
        try {
          project.chain(List.of(child));
        } catch (ChainException e) {
          refuseUnlessUndecided(e);
        }
      }
    }
  }

  private void refuseUnlessUndecided(ChainException mistake) {
    if (!uncertain || !restsOnWhatIsMissing(mistake)) {
      throw mistake;
    }
  }
}
