package org.filterchain.tasks.build;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.types.Conditions;
import org.filterchain.types.Node;
import org.filterchain.types.NotYetKnown;

/** Checks all that a build would run, without writing anything. */
final class Preflight {
  private final Project project;

  /** The properties that a task before this point would load. */
  private final Set<String> loaded = new HashSet<>();

  private boolean anyPropertyLoaded;

  /** Whether a task before this point may supply a file or a property that is missing now. */
  private boolean uncertain;

  Preflight(Project project) {
    this.project = project;
  }

  void check(Element root, List<Element> targets) throws IOException {
    checkTasks(root);
    for (Element element : targets) {
      Node target = project.scope.node(element);
      target.allowAnyChildren("name depends if unless", false);
      boolean undecided = target.text("if").filter(this::mayBeLoaded).isPresent();
      if (undecided || Conditions.hold(target)) {
        checkTasks(element);
      }
    }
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

  private void checkTasks(Element parent) throws IOException {
    for (Element task : BuildFile.tasksOf(parent)) {
      Node node = new Node(task.resolve(project.scope::property), project.scope);
      Step step =
          unlessUndecided(() -> project.prepare(task)).orElseGet(() -> checkStagesApart(node));
      if (node.name().equals("property") && restsOnLoaded(node)) {
        node.text("name").ifPresent(loaded::add);
        anyPropertyLoaded |= !node.has("name");
      } else if (Project.DEFINING.contains(node.name())) {
        anyPropertyLoaded |= uncertain && node.has("file");
        step.run();
      } else {
        uncertain = true;
        anyPropertyLoaded |= node.name().equals("loadproperties");
        node.text("property").ifPresent(loaded::add);
      }
    }
  }

  /** One stage that cannot be judged yet must not hide a mistake in the next. */
  private Step checkStagesApart(Node parent) {
    for (Element child : parent.element().children()) {
      if (child.is("filterchain")) {
        checkStagesApart(project.scope.node(child));
      } else if (parent.name().equals("filterchain")) {
        unlessUndecided(() -> project.chain(List.of(child)));
      }
    }
    return Step.NOTHING;
  }

  private <T> Optional<T> unlessUndecided(Supplier<T> check) {
    try {
      return Optional.of(check.get());
    } catch (ChainException e) {
      if (uncertain && e.getCause() instanceof NotYetKnown) {
        return Optional.empty();
      }
      throw e;
    }
  }
}
