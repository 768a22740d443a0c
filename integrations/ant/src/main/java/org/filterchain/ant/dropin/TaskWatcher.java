package org.filterchain.ant.dropin;

import java.util.List;
import org.apache.tools.ant.BuildEvent;
import org.apache.tools.ant.SubBuildListener;
import org.apache.tools.ant.UnknownElement;
import org.apache.tools.ant.types.FilterChain;
import org.filterchain.ant.hosting.AntElements;
import org.filterchain.ant.hosting.QuietListener;

/**
 * Finds the {@code filterchain} elements of each task that starts. It touches only a task's own
 * children: deeper ones may be a template, which a task such as {@code for} copies.
 */
final class TaskWatcher implements QuietListener, SubBuildListener {
  private final Takeover takeover = new Takeover();

  @Override
  public void subBuildStarted(BuildEvent event) {}

  @Override
  public void subBuildFinished(BuildEvent event) {
    takeover.forget(event.getProject());
  }

  @Override
  public void taskStarted(BuildEvent event) {
    if (event.getTask() instanceof UnknownElement task && task.getChildren() != null) {
      List<UnknownElement> owners =
          AntElements.is(task, "presetdef") ? task.getChildren() : List.of(task);
      for (UnknownElement owner : owners) {
        substituteIn(owner);
      }
    }
  }

  private void substituteIn(UnknownElement task) {
    List<UnknownElement> children = task.getChildren();
    for (int i = 0; children != null && i < children.size(); i++) {
      if (AntElements.is(children.get(i), "filterchain")
          && !(children.get(i) instanceof Substitute)) {
        children.set(i, new Substitute(children.get(i), takeover));
      }
    }
  }

  /** A chain that stands alone is run as a task, which makes it and gives it its id. */
  @Override
  public void taskFinished(BuildEvent event) {
    if (event.getTask() instanceof UnknownElement task
        && event.getException() == null
        && AntElements.is(task, "filterchain")
        && task.getWrapper().getId() != null
        && task.getProject().getReference(task.getWrapper().getId()) instanceof FilterChain chain) {
      takeover
          .filterFor(task, task.getProject())
          .ifPresent(
              filter -> {
                chain.getFilterReaders().clear();
                chain.add(filter);
              });
    }
  }
}
