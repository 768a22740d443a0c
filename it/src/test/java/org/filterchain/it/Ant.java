package org.filterchain.it;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.ProjectHelper;
import org.apache.tools.ant.filters.util.ChainReaderHelper;
import org.apache.tools.ant.types.FilterChain;

/** Apache Ant as a black box to compare with. */
public final class Ant {
  private Ant() {}

  /** Runs a build file's top-level tasks and its default target. */
  public static Project run(Path buildFile, Map<String, String> properties) {
    Project project = new Project();
    project.init();
    // Surefire sets this system property, and Ant would prefer it to the build file's folder.
    project.setUserProperty("basedir", buildFile.toAbsolutePath().getParent().toString());
    properties.forEach(project::setUserProperty);
    ProjectHelper.configureProject(project, buildFile.toFile());
    if (project.getDefaultTarget() != null) {
      project.executeTarget(project.getDefaultTarget());
    }
    return project;
  }

  /** Returns what the chain with an id makes of a text. */
  public static String filter(Project project, String id, String text) throws IOException {
    FilterChain chain = project.getReference(id);
    ChainReaderHelper helper =
        new ChainReaderHelper(project, new StringReader(text), List.of(chain));
    StringWriter result = new StringWriter();
    try (Reader reader = helper.getAssembledReader()) {
      reader.transferTo(result);
    }
    return result.toString();
  }
}
