package org.filterchain.ant.dropin;

import org.apache.tools.ant.Project;
import org.apache.tools.ant.helper.ProjectHelper2;

/**
 * Ant's own parser, which also has each project listened to. The distribution's {@code ant} folder
 * publishes it as a service; this jar does not, so that it alone changes no build.
 */
public final class DropIn extends ProjectHelper2 {
  @Override
  public void parse(Project project, Object source) {
    // A subproject inherits its parent's listeners, and an import is parsed here too.
    if (project.getBuildListeners().stream().noneMatch(TaskWatcher.class::isInstance)) {
      project.addBuildListener(new TaskWatcher());
    }
    ByteCopy.defineIn(project);
    super.parse(project, source);
  }
}
