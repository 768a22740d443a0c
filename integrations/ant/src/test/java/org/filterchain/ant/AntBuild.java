package org.filterchain.ant;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.tools.ant.BuildEvent;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.ProjectHelper;
import org.apache.tools.ant.filters.util.ChainReaderHelper;
import org.apache.tools.ant.helper.ProjectHelper2;
import org.apache.tools.ant.types.FilterChain;
import org.filterchain.ant.dropin.DropIn;
import org.filterchain.ant.guest.NoOpBuildListener;

/** An in-process Ant project whose top-level tasks have run, and its log at every level. */
public record AntBuild(Project project, List<String> log) {
  /** Each build inherits Ant's tasks and types from this project. Loading them takes some 50 ms. */
  private static final Project DEFINITIONS = new Project();

  static {
    DEFINITIONS.init();
    // The first lookup completes the definitions.
    DEFINITIONS.createDataType("filterchain");
  }

  /** Runs the content of a build file in plain Ant. */
  public static AntBuild plain(Path folder, String content) throws IOException {
    return run(new ProjectHelper2(), folder, content);
  }

  /** Runs the content of a build file with the drop-in. */
  public static AntBuild withDropIn(Path folder, String content) throws IOException {
    return run(new DropIn(), folder, content);
  }

  private static AntBuild run(ProjectHelper parser, Path folder, String content)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("build.xml"),
            "<project xmlns:if='ant:if' xmlns:fc='antlib:org.filterchain.ant'>"
                + content
                + "</project>");
    AntBuild build = new AntBuild(new Project(), new ArrayList<>());
    DEFINITIONS.initSubProject(build.project);
    build.project.initProperties();
    build.project.setUserProperty("basedir", folder.toString());
    build.project.addReference(ProjectHelper.PROJECTHELPER_REFERENCE, parser);
    build.project.addBuildListener(
        new NoOpBuildListener() {
          @Override
          public void messageLogged(BuildEvent event) {
            build.log.add(event.getMessage());
          }
        });
    parser.parse(build.project, file.toFile());
    return build;
  }

  /** Returns the chain with the id {@code c}. */
  public FilterChain chain() {
    return project.getReference("c");
  }

  /** Passes a text through {@link #chain}, as a task does. */
  public String filter(String text) throws IOException {
    return read(
        new ChainReaderHelper(project, new StringReader(text), List.of(chain()))
            .getAssembledReader());
  }

  /** Reads all of a reader, and closes it. */
  public static String read(Reader reader) throws IOException {
    try (reader) {
      StringWriter text = new StringWriter();
      reader.transferTo(text);
      return text.toString();
    }
  }
}
