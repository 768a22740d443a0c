package org.filterchain.maven;

import java.io.File;
import java.util.List;
import java.util.Optional;
import org.apache.maven.model.Resource;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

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
  String skipField() {
    return "resourcesSkipped";
  }

  @Override
  List<Resource> ownResources() {
    return project.getResources();
  }

  @Override
  Optional<File> output() {
    return resourcesSkipped ? Optional.empty() : Optional.of(outputDirectory);
  }
}
