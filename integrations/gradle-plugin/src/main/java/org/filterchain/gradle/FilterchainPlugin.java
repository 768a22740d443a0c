package org.filterchain.gradle;

import org.gradle.api.Plugin;
import org.gradle.api.Project;

/**
 * Adds the task {@code render}, from {@code src/main/filtered} to {@code build/filterchain}.
 *
 * @since 0.2.0
 */
public final class FilterchainPlugin implements Plugin<Project> {
  /** Creates the plugin. */
  public FilterchainPlugin() {}

  @Override
  public void apply(Project project) {
    project
        .getTasks()
        .register(
            "render",
            Render.class,
            task -> {
              task.setGroup("build");
              task.setDescription("Renders a folder through a filter chain.");
              task.getSourceDirectory()
                  .convention(project.getLayout().getProjectDirectory().dir("src/main/filtered"));
              task.getOutputDirectory()
                  .convention(project.getLayout().getBuildDirectory().dir("filterchain"));
            });
  }
}
