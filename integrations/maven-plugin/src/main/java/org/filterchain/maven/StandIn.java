package org.filterchain.maven;

import java.util.stream.Stream;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;

/** As an extension, takes each goal that this plugin stands in for out of the lifecycle. */
public final class StandIn extends AbstractMavenLifecycleParticipant {
  @Override
  public void afterProjectsRead(MavenSession session) {
    for (MavenProject project : session.getProjects()) {
      Plugin own = project.getPlugin("org.filterchain:filterchain-maven-plugin");
      Plugin replaced = project.getPlugin(ReplacedSettings.PLUGIN);
      if (own != null && replaced != null) {
        own.getExecutions().stream()
            .filter(execution -> !"none".equals(execution.getPhase()))
            .flatMap(execution -> execution.getGoals().stream())
            .flatMap(goal -> Stream.ofNullable(ReplacedSettings.executionOf(replaced, goal)))
            .forEach(execution -> execution.setPhase("none"));
      }
    }
  }
}
