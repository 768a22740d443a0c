package org.filterchain.maven;

import java.io.File;
import java.util.List;
import java.util.Optional;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the executions that a POM adds to maven-resources-plugin: the one with the same id, or
 * else all of them. If it has resources of its own, it copies those and replaces nothing.
 */
@Mojo(name = "copy-resources", threadSafe = true)
public final class CopyResourcesMojo extends AbstractResourcesMojo {
  /** The folder to write the results to. */
  @Parameter private @Nullable File outputDirectory;

  /** Whether to skip copying the resources. */
  @Parameter(property = "maven.resources.skip", defaultValue = "false")
  private boolean resourcesSkipped;

  @Override
  String skipFieldName() {
    return "resourcesSkipped";
  }

  @Override
  List<Resource> defaultResources() throws MojoExecutionException {
    throw missingParameter("resources");
  }

  @Override
  Optional<File> outputUnlessSkipped() throws MojoExecutionException {
    if (outputDirectory == null) {
      throw missingParameter("outputDirectory");
    }
    return resourcesSkipped ? Optional.empty() : Optional.of(outputDirectory);
  }

  private static MojoExecutionException missingParameter(String name) {
    return new MojoExecutionException(
        "Set "
            + name
            + "; or, to stand in for maven-resources-plugin, <extensions>true</extensions>.");
  }
}
