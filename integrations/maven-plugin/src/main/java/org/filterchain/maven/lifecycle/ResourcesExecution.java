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
public record ResourcesExecution(Plugin plugin, PluginExecution execution, String goal) {
  static final String PLUGIN_KEY = "org.apache.maven.plugins:maven-resources-plugin";

  private static final String OLDEST_SUPPORTED_VERSION = "2.6";
  private static final String LATEST_SUPPORTED_VERSION = "3.5.0";
  private static final String FIRST_UNSUPPORTED_VERSION = "3.6-alpha";

  /** The parameters of maven-resources-plugin that our goals inherit. */
  static final List<String> INHERITED_PARAMETERS =
      List.of(
          ("addDefaultExcludes buildFilters changeDetection delimiters encoding escapeString"
               + " escapeWindowsPaths fileNameFiltering filters includeEmptyDirs"
               + " nonFilteredFileExtensions outputDirectory overwrite propertiesEncoding resources"
               + " skip useBuildFilters useDefaultDelimiters")
              .split(" "));

  /**
   * Returns every goal of every execution of the plugin in a project, in order, except for {@code
   * help}.
   */
  static List<ResourcesExecution> allIn(MavenProject project) {
    Plugin plugin = project.getPlugin(PLUGIN_KEY);
    return plugin == null
        ? List.of()
        : plugin.getExecutions().stream()
            .flatMap(
                execution ->
                    execution.getGoals().stream()
                        .map(goal -> new ResourcesExecution(plugin, execution, goal)))
            .filter(found -> !found.goal().equals("help"))
            .toList();
  }

  /**
   * Finds an execution by a name of the form GOAL@ID. Only the id is compared, because the goal has
   * been removed from an execution that was replaced.
   */
  public static Optional<ResourcesExecution> named(String name, MavenProject project) {
    Plugin plugin = project.getPlugin(PLUGIN_KEY);
    String[] parts = name.split("@", 2);
    return Stream.ofNullable(plugin)
        .flatMap(found -> found.getExecutions().stream())
        .filter(execution -> execution.getId().equals(parts[parts.length - 1]))
        .map(execution -> new ResourcesExecution(plugin, execution, parts[0]))
        .findFirst();
  }

  /** Returns the name of the execution that Maven's lifecycle binds for a goal by default. */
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

  /** Describes each setting or plugin version whose behaviour our goals cannot reproduce. */
  public List<String> unsupportedFeatures() {
    List<String> found = new ArrayList<>();
    for (Xpp3Dom setting : configuration().getChildren()) {
      if (setting.getName().equals("mavenFilteringHints")
          || (setting.getName().equals("supportMultiLineFiltering")
              && !"false".equals(setting.getValue()))) {
        found.add("the setting " + setting.getName());
      }
    }
    if (isAtLeast(FIRST_UNSUPPORTED_VERSION) || !isAtLeast(OLDEST_SUPPORTED_VERSION)) {
      found.add("version " + plugin.getVersion());
    }
    return found;
  }

  /** Compares the plugin's version. A plugin without one counts as the latest that we support. */
  public boolean isAtLeast(String version) {
    return new ComparableVersion(requireNonNullElse(plugin.getVersion(), LATEST_SUPPORTED_VERSION))
            .compareTo(new ComparableVersion(version))
        >= 0;
  }

  /**
   * Returns a setting as Maven would pass it to the goal, with the property and the default that
   * {@code mojo} declares. Returns nothing if this version has no such parameter.
   */
  Optional<Xpp3Dom> setting(String name, MojoDescriptor mojo) {
    if (!mojo.getParameterMap().containsKey(name)) {
      return Optional.empty();
    }
    Xpp3Dom configured = configuration().getChild(name);
    Xpp3Dom setting = configured != null ? configured : new Xpp3Dom(name);
    PlexusConfiguration declared = mojo.getMojoConfiguration().getChild(name);
    Xpp3Dom merged = new Xpp3Dom(setting);
    if (setting.getValue() == null && setting.getChildCount() == 0) {
      merged.setValue(declared.getValue(null));
    }
    Optional.ofNullable(declared.getAttribute("default-value", null))
        .ifPresent(value -> merged.setAttribute("default-value", value));
    return Optional.of(merged);
  }
}
