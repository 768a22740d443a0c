package org.filterchain.maven;

import java.io.File;
import java.util.List;
import java.util.Optional;
import org.apache.maven.model.Resource;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Copies and filters the project's resources, instead of maven-resources-plugin. */
@Mojo(name = "resources", defaultPhase = LifecyclePhase.PROCESS_RESOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class ResourcesMojo extends AbstractResourcesMojo {
  /** The folder to write the results to. */
  @Parameter(defaultValue = "${project.build.outputDirectory}")
  private File outputDirectory;

  /** Whether to skip copying the resources. */
  @Parameter(property = "maven.resources.skip", defaultValue = "false")
  private boolean resourcesSkipped;

  @Override
  String skipFieldName() {
    return "resourcesSkipped";
  }

  @Override
  List<Resource> defaultResources() {
    return project.getResources();
  }

  @Override
  Optional<File> outputUnlessSkipped() {
    return resourcesSkipped ? Optional.empty() : Optional.of(outputDirectory);
  }
}
