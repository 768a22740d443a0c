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
 * A chain that is rebuilt whenever the project that uses it, or that project's properties, have
 * changed. A chain with an id is shared by many tasks and by subprojects, and each of them must see
 * its own values.
 */
final class ProjectChain implements Engine.Stages {
  private final Function<Project, Collection<String>> propertyNames;
  private final int warningLogLevel;
  private final Function<Project, Chain.Builder> builderFactory;

  /**
   * The names that were looked up while the chain was built, such as {@code toString:id}. Their
   * values may be in a stage's settings, so a change must rebuild the chain too.
   */
  private final Set<String> namesLookedUp = new HashSet<>();

  private @Nullable Built built;

  private record Built(Project project, Map<String, String> properties, Chain chain) {}

  /**
   * Creates a chain that gets the properties in {@code propertyNames} up front, and looks up all
   * others on demand.
   */
  ProjectChain(
      Function<Project, Collection<String>> propertyNames,
      int warningLogLevel,
      Function<Project, Chain.Builder> builderFactory) {
    this.propertyNames = propertyNames;
    this.warningLogLevel = warningLogLevel;
    this.builderFactory = builderFactory;
  }

  @Override
  public void check(Project project) {
    current(project);
  }

  @Override
  public Reader open(Reader in, Project project) throws IOException {
    return new RewordingReader(current(project).openReader(in));
  }

  private synchronized Chain current(Project project) {
    Map<String, String> properties = new HashMap<>();
    for (Collection<String> names : List.of(propertyNames.apply(project), namesLookedUp)) {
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
      Chain chain =
          builderFactory
              .apply(project)
              .properties(properties)
              .propertyLookup(name -> lookUp(name, project))
              .warnings(problem -> project.log(HostMessages.format(problem), warningLogLevel))
              .build();
      HostMessages.warnOfAutoEscape(chain);
      return chain;
    } catch (ChainException e) {
      throw new BuildException(HostMessages.format(e.problem()), e);
    }
  }

  private @Nullable String lookUp(String name, Project project) {
    // The lock is held only while the chain is built. A lookup during filtering need not be
    // recorded, because each stream repeats it.
    if (Thread.holdsLock(this)) {
      namesLookedUp.add(name);
    }
    return project.getProperty(name);
  }
}
