package org.filterchain.ant.hosting;

import java.io.IOException;
import java.io.Reader;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.Project;
import org.filterchain.Chain;
import org.filterchain.ant.guest.Engine;
import org.filterchain.syntax.ChainException;
import org.jspecify.annotations.Nullable;

/**
 * A chain that is built again when the properties have changed. One with an id serves many tasks,
 * and subprojects too.
 */
final class ProjectChain implements Engine.Stages {
  private final Function<Project, Collection<String>> listed;
  private final int levelOfWarnings;
  private final Function<Project, Chain.Builder> builders;

  /** Such as {@code toString:id}, whose value may have gone into a setting. */
  private final Set<String> lookedUp = new HashSet<>();

  private @Nullable Built built;

  private record Built(Project project, Map<String, String> properties, Chain chain) {}

  /** Creates a chain that is given the properties that are listed, and looks the others up. */
  ProjectChain(
      Function<Project, Collection<String>> listed,
      int levelOfWarnings,
      Function<Project, Chain.Builder> builders) {
    this.listed = listed;
    this.levelOfWarnings = levelOfWarnings;
    this.builders = builders;
  }

  @Override
  public void check(Project project) {
    current(project);
  }

  @Override
  public Reader open(Reader in, Project project) throws IOException {
    return new HostedReader(current(project).openReader(in));
  }

  private synchronized Chain current(Project project) {
    Map<String, String> properties = new HashMap<>();
    for (Collection<String> names : List.of(listed.apply(project), lookedUp)) {
      for (String name : names) {
        String value = project.getProperty(name);
        if (value != null) {
          properties.put(name, value);
        }
      }
    }
    if (built == null
        || !built.project().equals(project)
        || !built.properties().equals(properties)) {
      built = new Built(project, properties, build(project, properties));
    }
    return built.chain();
  }

  private Chain build(Project project, Map<String, String> properties) {
    try {
      return HostedReader.checked(
          builders
              .apply(project)
              .properties(properties)
              .propertyLookup(name -> lookUp(name, project))
              .warnings(problem -> project.log(HostedReader.message(problem), levelOfWarnings))
              .build());
    } catch (ChainException e) {
      throw new BuildException(HostedReader.message(e.problem()), e);
    }
  }

  private @Nullable String lookUp(String name, Project project) {
    // Later, while filtering, each stream asks afresh.
    if (Thread.holdsLock(this)) {
      lookedUp.add(name);
    }
    return project.getProperty(name);
  }
}
