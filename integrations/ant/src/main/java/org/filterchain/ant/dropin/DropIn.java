package org.filterchain.ant.dropin;

import java.util.Iterator;
import java.util.function.Predicate;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.ProjectHelper;
import org.apache.tools.ant.ProjectHelperRepository;
import org.apache.tools.ant.helper.ProjectHelper2;
import org.apache.tools.ant.types.Resource;

/**
 * The entry point of {@code ant -lib filterchain/ant}: Ant's default build file parser, extended to
 * register a {@link ChainInterceptor} with each project. The service file that names this class is
 * in the distribution's {@code ant} folder and in no jar, so that a jar on the classpath changes no
 * build by itself.
 *
 * <p>It accepts only the files that would otherwise go to Ant's default parser, so other project
 * helpers keep theirs.
 */
public final class DropIn extends ProjectHelper2 {
  @Override
  public boolean canParseBuildFile(Resource file) {
    return firstOtherHelper(helper -> helper.canParseBuildFile(file)).getClass()
        == ProjectHelper2.class;
  }

  @Override
  public boolean canParseAntlibDescriptor(Resource file) {
    return false;
  }

  @Override
  public String getDefaultBuildFile() {
    return firstOtherHelper(helper -> true).getDefaultBuildFile();
  }

  private ProjectHelper firstOtherHelper(Predicate<ProjectHelper> condition) {
    for (Iterator<ProjectHelper> all = ProjectHelperRepository.getInstance().getHelpers();
        all.hasNext(); ) {
      ProjectHelper helper = all.next();
      if (!(helper instanceof DropIn) && condition.test(helper)) {
        return helper;
      }
    }
    return new ProjectHelper2();
  }

  @Override
  public void parse(Project project, Object source) {
    // A subproject inherits its parent's listeners, and imported files come through here too.
    if (project.getBuildListeners().stream().noneMatch(ChainInterceptor.class::isInstance)) {
      project.addBuildListener(new ChainInterceptor());
    }
    super.parse(project, source);
  }
}
