package org.filterchain.tasks.build;

import java.io.IOException;
import java.util.List;
import org.filterchain.syntax.Element;
import org.jspecify.annotations.Nullable;

/** What a build would run, in order. A rehearsal, a dry run and the real run all follow it. */
record BuildPlan(List<Target> targets) {
  /** A target, or the top level of the file. Its condition is judged when its turn comes. */
  record Target(Element element, List<Task> tasks) {}

  /** A task; {@code prepared} is null if it cannot be judged until earlier ones have run. */
  record Task(Element element, @Nullable PreparedTask prepared) {}

  /** Decides whether a run goes on after a task has failed. */
  interface OnFailure {
    void accept(IOException failure) throws IOException;
  }

  void run(ProjectState project, OnFailure onFailure) throws IOException {
    project.history.replay();
    for (Target target : targets) {
      for (Task task :
          TargetGraph.attributesOf(target.element(), project).applies()
              ? target.tasks()
              : List.<Task>of()) {
        project.history.note(task.element());
        try {
          current(task, project).run();
        } catch (IOException e) {
          onFailure.accept(e);
        }
      }
    }
  }

  /** A task is prepared again only if an earlier one has loaded a property or changed its files. */
  private static TaskAction current(Task task, ProjectState project) throws IOException {
    PreparedTask planned = task.prepared();
    if (planned != null && planned.isCurrent(project)) {
      project.scope.register(planned.node().element());
      return planned.step();
    }
    int listings = project.scope.listings();
    TaskAction step = PreparedTask.of(task.element(), project).step();
    if (listings != project.scope.listings()) {
      // What it defines may now list other files.
      project.history.depart();
    }
    return step;
  }
}
