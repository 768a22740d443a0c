package org.filterchain.maven.lifecycle;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * An execution of one goal of maven-resources-plugin, with what the POM or a parent sets for it.
 */
public record Replaced(Plugin plugin, PluginExecution execution, String goal) {
  static final String PLUGIN = "org.apache.maven.plugins:maven-resources-plugin";

  /** The settings that the goals here follow. */
  static final List<String> TAKEN =
      List.of(
          ("addDefaultExcludes buildFilters changeDetection delimiters encoding escapeString"
               + " escapeWindowsPaths fileNameFiltering filters includeEmptyDirs"
               + " nonFilteredFileExtensions outputDirectory overwrite propertiesEncoding resources"
               + " skip useBuildFilters useDefaultDelimiters")
              .split(" "));

  /** Returns each goal of each execution, in order. */
  static List<Replaced> allIn(MavenProject project) {
    Plugin plugin = project.getPlugin(PLUGIN);
    return plugin == null
        ? List.of()
        : plugin.getExecutions().stream()
            .flatMap(run -> run.getGoals().stream().map(goal -> new Replaced(plugin, run, goal)))
            .filter(found -> !found.goal().equals("help"))
            .toList();
  }

  /** Returns the one of a name. Its goal has left the execution, if it was exchanged. */
  public static Optional<Replaced> named(String name, MavenProject project) {
    Plugin plugin = project.getPlugin(PLUGIN);
    String[] parts = name.split("@", 2);
    return Stream.ofNullable(plugin)
        .flatMap(found -> found.getExecutions().stream())
        .filter(run -> run.getId().equals(parts[parts.length - 1]))
        .map(run -> new Replaced(plugin, run, parts[0]))
        .findFirst();
  }

  /** Returns the name that the lifecycle's own execution of a goal has. */
  public static String nameOfDefault(String goal) {
    return goal + "@default-" + goal;
  }

  String name() {
    return goal + "@" + execution.getId();
  }

  boolean isDefault() {
    return name().equals(nameOfDefault(goal));
  }

  Xpp3Dom configuration() {
    return execution.getConfiguration() instanceof Xpp3Dom dom ? dom : new Xpp3Dom("configuration");
  }

  /** Returns what only Maven's plugin can follow, in words. */
  public List<String> beyondUs() {
    List<String> found = new ArrayList<>();
    for (Xpp3Dom setting : configuration().getChildren()) {
      if (setting.getName().equals("mavenFilteringHints")
          || (setting.getName().equals("supportMultiLineFiltering")
              && !"false".equals(setting.getValue()))) {
        found.add("the setting " + setting.getName());
      }
    }
    if (isAtLeast("3.6-alpha") || !isAtLeast("2.6")) {
      found.add("version " + plugin.getVersion());
    }
    return found;
  }

  /** A plugin without a version is the latest, of which the most is known. */
  public boolean isAtLeast(String version) {
    return new ComparableVersion(requireNonNullElse(plugin.getVersion(), "3.5.0"))
            .compareTo(new ComparableVersion(version))
        >= 0;
  }

  /**
   * Returns a setting as Maven would hand it to the goal: with that version's property and default.
   */
  Optional<Xpp3Dom> setting(String name, MojoDescriptor mojo) {
    if (!mojo.getParameterMap().containsKey(name)) {
      return Optional.empty();
    }
    Xpp3Dom written = configuration().getChild(name);
    Xpp3Dom setting = written != null ? written : new Xpp3Dom(name);
    PlexusConfiguration declared = mojo.getMojoConfiguration().getChild(name);
    Xpp3Dom whole = new Xpp3Dom(setting);
    if (setting.getValue() == null && setting.getChildCount() == 0) {
      whole.setValue(declared.getValue(null));
    }
    Optional.ofNullable(declared.getAttribute("default-value", null))
        .ifPresent(value -> whole.setAttribute("default-value", value));
    return Optional.of(whole);
  }
}
