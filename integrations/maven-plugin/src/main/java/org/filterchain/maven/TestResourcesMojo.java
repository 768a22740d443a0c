package org.filterchain.maven;

import java.io.File;
import java.io.IOException;
import java.util.List;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.filterchain.Registry;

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
  void run(Registry.Builder providers) throws IOException, MojoExecutionException {
    copy(
        testsSkipped ? List.of() : project.getTestResources(), outputDirectory.toPath(), providers);
  }
}
