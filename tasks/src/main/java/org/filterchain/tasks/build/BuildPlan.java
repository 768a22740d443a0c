package org.filterchain.tasks.build;

import java.io.IOException;
import java.util.List;
import org.filterchain.syntax.Element;
import org.jspecify.annotations.Nullable;

/**
 * The targets and tasks that a build would run, in order. The real run, a dry run and the
 * validating dry run of a strict build all follow the same plan.
 */
record BuildPlan(List<Target> targets) {
  /**
   * A target, or the file's top level. Its {@code if} and {@code unless} are evaluated in each run.
   */
  record Target(Element element, List<Task> tasks) {}

  /** A task; {@code prepared} is null if it cannot be checked until earlier tasks have run. */
  record Task(Element element, @Nullable PreparedTask prepared) {}

  /** Decides whether a run goes on after a task has failed. */
  interface FailureHandler {
    void accept(IOException failure) throws IOException;
  }

  void run(ProjectState project, FailureHandler onFailure) throws IOException {
    project.events.startReplay();
    for (Target target : targets) {
      if (!TargetGraph.attributesOf(target.element(), project).applies()) {
        continue;
      }
      for (Task task : target.tasks()) {
        project.events.add(task.element());
        try {
          upToDateAction(task, project).run();
        } catch (IOException e) {
          onFailure.accept(e);
        }
      }
    }
  }

  /**
   * Returns the action from the plan if that is still valid. The task is prepared again if an
   * earlier one has loaded a property, or may have changed the files that its chain read.
   */
  private static TaskAction upToDateAction(Task task, ProjectState project) throws IOException {
    PreparedTask planned = task.prepared();
    if (planned != null && planned.isUpToDate(project)) {
      project.scope.register(planned.node().element());
      return planned.action();
    }
    int listings = project.scope.folderListingCount();
    TaskAction action = PreparedTask.of(task.element(), project).action();
    if (listings != project.scope.folderListingCount()) {
      // The task has listed a path or a fileset, which may now hold other files than in planning.
      project.events.markDiverged();
    }
    return action;
  }
}
