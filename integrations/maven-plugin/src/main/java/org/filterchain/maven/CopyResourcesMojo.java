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
 * Stands in for the further executions of maven-resources-plugin: for the one with the same id, or
 * else for all. With resources of its own, it copies those.
 */
@Mojo(name = "copy-resources", threadSafe = true)
public final class CopyResourcesMojo extends StandInMojo {
  /** The folder of the results. */
  @Parameter private @Nullable File outputDirectory;

  /** Whether no resources are copied. */
  @Parameter(property = "maven.resources.skip", defaultValue = "false")
  private boolean resourcesSkipped;

  @Override
  String skipField() {
    return "resourcesSkipped";
  }

  @Override
  List<Resource> ownResources() throws MojoExecutionException {
    throw unset("resources");
  }

  @Override
  Optional<File> output() throws MojoExecutionException {
    if (outputDirectory == null) {
      throw unset("outputDirectory");
    }
    return resourcesSkipped ? Optional.empty() : Optional.of(outputDirectory);
  }

  private static MojoExecutionException unset(String name) {
    return new MojoExecutionException(
        "Set "
            + name
            + "; or, to stand in for maven-resources-plugin, <extensions>true</extensions>.");
  }
}
