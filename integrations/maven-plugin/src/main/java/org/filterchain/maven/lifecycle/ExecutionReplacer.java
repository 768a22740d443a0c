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
 * Replaces executions of maven-resources-plugin with this plugin's goals before the build starts.
 * Maven calls it if the plugin has {@code <extensions>true</extensions>}.
 *
 * <p>An execution of our plugin in the POM is treated as a <em>request</em>. Its goals are removed,
 * and a new execution is added for each one of Maven's that they replace, in the same phase and at
 * the same position. So a project that would not run Maven's goal does not run ours either.
 */
public final class ExecutionReplacer extends AbstractMavenLifecycleParticipant {
  private static final String COPY_RESOURCES = "copy-resources";
  private static final List<String> GOALS = List.of("resources", "testResources", COPY_RESOURCES);

  @Override
  public void afterProjectsRead(MavenSession session) {
    for (MavenProject project : session.getProjects()) {
      Plugin ourPlugin = project.getPlugin("org.filterchain:filterchain-maven-plugin");
      if (ourPlugin != null) {
        new ProjectEditor(session, project, ourPlugin).run();
      }
    }
  }

  private record ProjectEditor(MavenSession session, MavenProject project, Plugin ourPlugin) {
    void run() {
      List<ResourcesExecution> unclaimed = new ArrayList<>(ResourcesExecution.allIn(project));
      List<PluginExecution> requests = new ArrayList<>(ourPlugin.getExecutions());
      requests.removeIf(request -> "none".equals(request.getPhase()));
      // Requests that name an execution by its id go first, so that no other request claims it.
      requests.sort(
          Comparator.comparing(
              request -> unclaimed.stream().noneMatch(one -> isNamedBy(one, request))));
      assignDistinctPriorities();
      for (String goal : GOALS) {
        for (PluginExecution request : requestsFor(goal, requests)) {
          List<ResourcesExecution> targets = targetsOf(request, goal, unclaimed);
          unclaimed.removeAll(targets);
          request.setGoals(goalsWithout(request, goal));
          targets.forEach(target -> replace(target, request));
        }
      }
      ourPlugin.flushExecutionMap();
    }

    private static boolean isNamedBy(ResourcesExecution replaced, PluginExecution request) {
      return !replaced.isDefault()
          && !request.getId().equals(PluginExecution.DEFAULT_EXECUTION_ID)
          && request.getId().equals(replaced.execution().getId());
    }

    /**
     * Returns the requests whose goal replaces something. The others run as ordinary executions: a
     * copy-resources with resources of its own, and any resources or testResources after the first.
     */
    private static List<PluginExecution> requestsFor(String goal, List<PluginExecution> requests) {
      Stream<PluginExecution> withGoal =
          requests.stream().filter(request -> request.getGoals().contains(goal));
      if (goal.equals(COPY_RESOURCES)) {
        return withGoal
            .filter(request -> configurationOf(request).getChild("resources") == null)
            .toList();
      }
      return withGoal.limit(1).toList();
    }

    /** Returns the executions that one goal of a request replaces. */
    private static List<ResourcesExecution> targetsOf(
        PluginExecution request, String goal, List<ResourcesExecution> unclaimed) {
      if (!goal.equals(COPY_RESOURCES)) {
        return unclaimed.stream()
            .filter(one -> one.name().equals(ResourcesExecution.nameOfDefault(goal)))
            .toList();
      }
      List<ResourcesExecution> named =
          unclaimed.stream().filter(one -> isNamedBy(one, request)).toList();
      return named.isEmpty() ? unclaimed.stream().filter(one -> !one.isDefault()).toList() : named;
    }

    /**
     * Gives every execution a distinct priority, without changing their order. Within a phase Maven
     * orders by priority and then by position in the POM; after this, a replacement gets an
     * execution's position just by taking its priority.
     */
    private void assignDistinctPriorities() {
      List<PluginExecution> all =
          project.getBuildPlugins().stream()
              .flatMap(plugin -> plugin.getExecutions().stream())
              .sorted(Comparator.comparingInt(PluginExecution::getPriority))
              .toList();
      for (int i = 0; i < all.size(); i++) {
        all.get(i).setPriority(i - all.size());
      }
    }

    private void replace(ResourcesExecution replaced, PluginExecution request) {
      PluginExecution theirs = replaced.execution();
      Xpp3Dom configuration = new Xpp3Dom(configurationOf(request));
      if ("none".equals(theirs.getPhase()) && request.getPhase() == null) {
        return;
      }
      if (isSkipped(configuration)) {
        return;
      }
      List<String> unsupportedFeatures = replaced.unsupportedFeatures();
      // If our goal is configured or strict, Maven's cannot do the job. Ours then runs despite
      // unsupported features, and warns of them itself.
      if (!unsupportedFeatures.isEmpty()
          && configuration.getChildCount() == 0
          && property("filterchain.strict") == null) {
        LoggerFactory.getLogger(ExecutionReplacer.class)
            .warn(
                "Filterchain leaves {} of {} to maven-resources-plugin, because of {}.",
                replaced.name(),
                project.getArtifactId(),
                String.join(" and ", unsupportedFeatures));
        return;
      }
      Xpp3Dom replaces = new Xpp3Dom("replaces");
      replaces.setValue(replaced.name());
      configuration.addChild(replaces);
      PluginExecution ours = new PluginExecution();
      ours.setId("for-" + theirs.getId() + (replaced.isDefault() ? "" : "-" + replaced.goal()));
      ours.addGoal(replaced.goal());
      ours.setConfiguration(configuration);
      ours.setPhase(request.getPhase() != null ? request.getPhase() : theirs.getPhase());
      boolean moved = !Objects.equals(ours.getPhase(), theirs.getPhase());
      ours.setPriority((moved ? request : theirs).getPriority());
      ourPlugin.addExecution(ours);
      theirs.setGoals(goalsWithout(theirs, replaced.goal()));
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

    private static List<String> goalsWithout(PluginExecution execution, String goal) {
      List<String> goals = new ArrayList<>(execution.getGoals());
      goals.remove(goal);
      return goals;
    }
  }
}
