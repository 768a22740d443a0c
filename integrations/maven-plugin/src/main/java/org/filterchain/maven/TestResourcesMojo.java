package org.filterchain.maven;

import java.io.File;
import java.util.List;
import java.util.Optional;
import org.apache.maven.model.Resource;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Copies and filters the test resources, instead of maven-resources-plugin. */
@Mojo(
    name = "testResources",
    defaultPhase = LifecyclePhase.PROCESS_TEST_RESOURCES,
    threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class TestResourcesMojo extends AbstractResourcesMojo {
  /** The folder to write the results to. */
  @Parameter(defaultValue = "${project.build.testOutputDirectory}")
  private File outputDirectory;

  /**
   * Whether to skip copying the test resources, as Maven does when it skips compiling the tests.
   */
  @Parameter(property = "maven.test.skip", defaultValue = "false")
  private boolean testsSkipped;

  @Override
  String skipFieldName() {
    return "testsSkipped";
  }

  @Override
  List<Resource> defaultResources() {
    return project.getTestResources();
  }

  @Override
  Optional<File> outputUnlessSkipped() {
    return testsSkipped ? Optional.empty() : Optional.of(outputDirectory);
  }
}
