package org.filterchain.maven;

import java.io.File;
import java.util.List;
import java.util.Optional;
import org.apache.maven.model.Resource;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Copies and filters the test resources, in the place of maven-resources-plugin. */
@Mojo(
    name = "testResources",
    defaultPhase = LifecyclePhase.PROCESS_TEST_RESOURCES,
    threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class TestResourcesMojo extends StandInMojo {
  /** The folder of the results. */
  @Parameter(defaultValue = "${project.build.testOutputDirectory}")
  private File outputDirectory;

  /** Whether the tests are not even compiled. */
  @Parameter(property = "maven.test.skip", defaultValue = "false")
  private boolean testsSkipped;

  @Override
  String skipField() {
    return "testsSkipped";
  }

  @Override
  List<Resource> ownResources() {
    return project.getTestResources();
  }

  @Override
  Optional<File> output() {
    return testsSkipped ? Optional.empty() : Optional.of(outputDirectory);
  }
}
