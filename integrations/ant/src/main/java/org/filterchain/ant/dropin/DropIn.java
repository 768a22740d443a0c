package org.filterchain.ant.dropin;

import java.util.Iterator;
import java.util.function.Predicate;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.ProjectHelper;
import org.apache.tools.ant.ProjectHelperRepository;
import org.apache.tools.ant.helper.ProjectHelper2;
import org.apache.tools.ant.types.Resource;

/**
 * Ant's own parser, which also has each project listened to. The distribution's {@code ant} folder
 * publishes it as a service; no jar does, so that a jar alone changes no build.
 *
 * <p>It takes only the files that Ant's own parser would get without it.
 */
public final class DropIn extends ProjectHelper2 {
  @Override
  public boolean canParseBuildFile(Resource file) {
    return first(helper -> helper.canParseBuildFile(file)).getClass() == ProjectHelper2.class;
  }

  @Override
  public boolean canParseAntlibDescriptor(Resource file) {
    return false;
  }

  @Override
  public String getDefaultBuildFile() {
    return first(helper -> true).getDefaultBuildFile();
  }

  private ProjectHelper first(Predicate<ProjectHelper> suits) {
    for (Iterator<ProjectHelper> all = ProjectHelperRepository.getInstance().getHelpers();
        all.hasNext(); ) {
      ProjectHelper helper = all.next();
      if (!(helper instanceof DropIn) && suits.test(helper)) {
        return helper;
      }
    }
    return new ProjectHelper2();
  }

  @Override
  public void parse(Project project, Object source) {
    // A subproject inherits its parent's listeners, and an import is parsed here too.
    if (project.getBuildListeners().stream().noneMatch(TaskWatcher.class::isInstance)) {
      project.addBuildListener(new TaskWatcher());
    }
    super.parse(project, source);
  }
}
