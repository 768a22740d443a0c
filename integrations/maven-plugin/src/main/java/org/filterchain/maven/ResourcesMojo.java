package org.filterchain.maven;

import java.io.File;
import java.io.IOException;
import java.util.List;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.filterchain.Registry;

/** Copies and filters the project's resources, in the place of maven-resources-plugin. */
@Mojo(name = "resources", defaultPhase = LifecyclePhase.PROCESS_RESOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class ResourcesMojo extends StandInMojo {
  /** The folder of the results. */
  @Parameter(defaultValue = "${project.build.outputDirectory}")
  private File outputDirectory;

  /** Whether no resources are copied. */
  @Parameter(property = "maven.resources.skip", defaultValue = "false")
  private boolean resourcesSkipped;

  @Override
  void run(Registry.Builder providers) throws IOException, MojoExecutionException {
    copy(
        resourcesSkipped ? List.of() : project.getResources(), outputDirectory.toPath(), providers);
  }
}
