package org.filterchain.it;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.ProjectHelper;
import org.apache.tools.ant.filters.util.ChainReaderHelper;
import org.apache.tools.ant.types.FilterChain;
import org.filterchain.testing.Jdks;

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

  /**
   * Returns a command that runs Ant as in an installation, with only the launcher on the class
   * path.
   */
  public static Command command(Path folder, Object... arguments) throws IOException {
    List<Object> commandLine =
        new ArrayList<>(List.of(Jdks.CURRENT.resolve("bin/java"), "-Dfile.encoding=ISO-8859-1"));
    commandLine.addAll(List.of("-cp", jar("ant-launcher"), "org.apache.tools.ant.launch.Launcher"));
    commandLine.addAll(
        List.of("-nouserlib", "-emacs", "-lib", jar("ant"), "-lib", jar("ant-contrib")));
    commandLine.addAll(List.of(arguments));
    return Command.of(folder, commandLine.toArray());
  }

  private static String jar(String name) throws IOException {
    return Arrays.stream(
            Files.readString(Command.ROOT.resolve("it/target/classpath"))
                .strip()
                .split(File.pathSeparator))
        .filter(jar -> jar.matches(".*/" + name + "-[\\d.b]+jar"))
        .findFirst()
        .orElseThrow();
  }

  /** Filters a text with the chain that has the given id in an Ant project. */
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
