package org.filterchain.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.maven.placeholders.ProjectProperties;
import org.filterchain.tasks.FileTree;

/** The base of the goals filter and check, which pass one folder through a chain. */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public abstract class TreeMojo extends ChainMojo {
  private static final String DEFAULT_SOURCE = "src/main/filtered";

  /** The folder to filter. */
  @Parameter(defaultValue = "${project.basedir}/" + DEFAULT_SOURCE)
  File sourceDirectory;

  /** The folder to write the results to. */
  @Parameter(defaultValue = "${project.build.outputDirectory}")
  private File outputDirectory;

  /** Patterns of the files to include. The default is all. */
  @Parameter private List<String> includes = List.of();

  /** Patterns of the files to exclude. */
  @Parameter private List<String> excludes = List.of();

  TreeMojo() {}

  /** Does the goal's work. */
  abstract void run(Chain built, FileTree source, Path target)
      throws IOException, MojoFailureException;

  @Override
  final void run(Registry.Builder providers)
      throws IOException, MojoExecutionException, MojoFailureException {
    if (!sourceDirectory.exists()
        && sourceDirectory.equals(new File(project.getBasedir(), DEFAULT_SOURCE))) {
      getLog().info("There is no " + DEFAULT_SOURCE + ".");
      return;
    }
    if (only != null && only.contains(",")) {
      throw new MojoExecutionException(
          "In this goal <only> takes one prefix (the start of a name), not a list: give the chain a"
              + " filter for each.");
    }
    FileTree source =
        FileTree.of(sourceDirectory.toPath())
            .include(includes.toArray(new String[0]))
            .exclude(excludes.toArray(new String[0]))
            .with(FileTree.Option.ANT_PATTERNS);
    try (Registry registry = providers.build()) {
      run(
          buildWithConfiguredChain(
              builder(registry, ProjectProperties.of(project, session)), /* required= */ true),
          source,
          outputDirectory.toPath());
    }
  }
}
