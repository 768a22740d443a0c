package org.filterchain.maven;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Lists this plugin's goals, or with -Dgoal=NAME the parameters of one. */
@Mojo(name = "help", requiresProject = false, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class HelpMojo extends AbstractMojo {
  /** The goal whose parameters to list. */
  @Parameter(property = "goal")
  private @Nullable String goal;

  /** Whether to list the parameters of all goals. */
  @Parameter(property = "detail", defaultValue = "false")
  private boolean detail;

  @Parameter(defaultValue = "${plugin}", readonly = true)
  private PluginDescriptor plugin;

  @Override
  public void execute() throws MojoFailureException {
    if (goal != null && plugin.getMojo(goal) == null) {
      throw new MojoFailureException(
          "There is no goal \"" + goal + "\": leave -Dgoal out to see all.");
    }
    for (MojoDescriptor mojo : goal == null ? plugin.getMojos() : List.of(plugin.getMojo(goal))) {
      show(mojo.getFullGoalName(), mojo.getDescription());
      if (detail || goal != null) {
        mojo.getParameters().stream()
            .filter(parameter -> parameter.isEditable())
            .forEach(parameter -> show("  " + parameter.getName(), parameter.getDescription()));
      }
    }
  }

  private void show(String name, @Nullable String description) {
    getLog().info(name + ": " + requireNonNullElse(description, "").replaceAll("\\s+", " "));
  }
}
