package org.filterchain.maven.lifecycle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * As an extension, puts this plugin's goals in the places of maven-resources-plugin's executions:
 * in their phases, at their positions, and only in the projects that have them.
 */
public final class StandIn extends AbstractMavenLifecycleParticipant {
  private static final String COPY = "copy-resources";
  private static final List<String> GOALS = List.of("resources", "testResources", COPY);

  @Override
  public void afterProjectsRead(MavenSession session) {
    for (MavenProject project : session.getProjects()) {
      Plugin own = project.getPlugin("org.filterchain:filterchain-maven-plugin");
      if (own != null) {
        new Exchange(session, project, own).run();
      }
    }
  }

  private record Exchange(MavenSession session, MavenProject project, Plugin own) {
    void run() {
      List<Replaced> free = new ArrayList<>(Replaced.allIn(project));
      List<PluginExecution> requests = new ArrayList<>(own.getExecutions());
      requests.removeIf(request -> "none".equals(request.getPhase()));
      // One that has the id of an execution takes it first.
      requests.sort(
          Comparator.comparing(request -> free.stream().noneMatch(one -> isNamedBy(one, request))));
      numberExecutions();
      for (String goal : GOALS) {
        boolean first = true;
        for (PluginExecution request : requests) {
          if (request.getGoals().contains(goal)
              && (goal.equals(COPY)
                  ? configurationOf(request).getChild("resources") == null
                  : first)) {
            first = false;
            List<Replaced> wanted = wanted(request, goal, free);
            free.removeAll(wanted);
            request.setGoals(without(request, goal));
            wanted.forEach(replaced -> exchange(replaced, request));
          }
        }
      }
      own.flushExecutionMap();
    }

    private static boolean isNamedBy(Replaced replaced, PluginExecution request) {
      return !replaced.isDefault()
          && !request.getId().equals(PluginExecution.DEFAULT_EXECUTION_ID)
          && request.getId().equals(replaced.execution().getId());
    }

    private static List<Replaced> wanted(
        PluginExecution request, String goal, List<Replaced> free) {
      if (!goal.equals(COPY)) {
        return free.stream()
            .filter(one -> one.name().equals(Replaced.nameOfDefault(goal)))
            .toList();
      }
      List<Replaced> named = free.stream().filter(one -> isNamedBy(one, request)).toList();
      return named.isEmpty() ? free.stream().filter(one -> !one.isDefault()).toList() : named;
    }

    /**
     * Within a phase Maven goes by priority, and then by the POM's order. This makes the two one.
     */
    private void numberExecutions() {
      List<PluginExecution> all =
          project.getBuildPlugins().stream()
              .flatMap(plugin -> plugin.getExecutions().stream())
              .sorted(Comparator.comparingInt(PluginExecution::getPriority))
              .toList();
      for (int i = 0; i < all.size(); i++) {
        all.get(i).setPriority(i - all.size());
      }
    }

    private void exchange(Replaced replaced, PluginExecution request) {
      PluginExecution theirs = replaced.execution();
      Xpp3Dom configuration = new Xpp3Dom(configurationOf(request));
      if ("none".equals(theirs.getPhase()) && request.getPhase() == null) {
        return;
      }
      if (isSkipped(configuration)) {
        return;
      }
      List<String> beyondUs = replaced.beyondUs();
      // What asks for more than Maven's result runs all the same, and warns.
      if (!beyondUs.isEmpty()
          && configuration.getChildCount() == 0
          && property("filterchain.strict") == null) {
        LoggerFactory.getLogger(StandIn.class)
            .warn(
                "Filterchain leaves {} of {} to maven-resources-plugin, because of {}.",
                replaced.name(),
                project.getArtifactId(),
                String.join(" and ", beyondUs));
        return;
      }
      Xpp3Dom name = new Xpp3Dom("replaces");
      name.setValue(replaced.name());
      configuration.addChild(name);
      PluginExecution ours = new PluginExecution();
      ours.setId("for-" + theirs.getId() + (replaced.isDefault() ? "" : "-" + replaced.goal()));
      ours.addGoal(replaced.goal());
      ours.setConfiguration(configuration);
      ours.setPhase(request.getPhase() != null ? request.getPhase() : theirs.getPhase());
      boolean moved = !Objects.equals(ours.getPhase(), theirs.getPhase());
      ours.setPriority((moved ? request : theirs).getPriority());
      own.addExecution(ours);
      theirs.setGoals(without(theirs, replaced.goal()));
    }

    private boolean isSkipped(Xpp3Dom configuration) {
      Xpp3Dom skip = configuration.getChild("skip");
      return Boolean.parseBoolean(skip != null ? skip.getValue() : property("filterchain.skip"));
    }

    private @Nullable String property(String name) {
      return Stream.of(
              session.getUserProperties(), session.getSystemProperties(), project.getProperties())
          .flatMap(source -> Stream.ofNullable(source.getProperty(name)))
          .findFirst()
          .orElse(null);
    }

    private static Xpp3Dom configurationOf(PluginExecution execution) {
      return execution.getConfiguration() instanceof Xpp3Dom dom
          ? dom
          : new Xpp3Dom("configuration");
    }

    private static List<String> without(PluginExecution execution, String goal) {
      List<String> goals = new ArrayList<>(execution.getGoals());
      goals.remove(goal);
      return goals;
    }
  }
}
