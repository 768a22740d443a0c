package org.filterchain.maven;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** What a POM, or a parent such as Spring Boot's, sets for a goal of maven-resources-plugin. */
record ReplacedSettings(Xpp3Dom configuration) {
  static final String PLUGIN = "org.apache.maven.plugins:maven-resources-plugin";

  private static final List<String> TAKEN =
      List.of(
          "addDefaultExcludes",
          "delimiters",
          "encoding",
          "escapeString",
          "escapeWindowsPaths",
          "fileNameFiltering",
          "nonFilteredFileExtensions",
          "overwrite",
          "propertiesEncoding",
          "useDefaultDelimiters");

  static ReplacedSettings of(MavenProject project, String goal) {
    Plugin plugin = project.getPlugin(PLUGIN);
    PluginExecution execution = plugin == null ? null : executionOf(plugin, goal);
    Object found =
        execution != null
            ? execution.getConfiguration()
            : plugin != null ? plugin.getConfiguration() : null;
    return new ReplacedSettings(found instanceof Xpp3Dom dom ? dom : new Xpp3Dom("configuration"));
  }

  /** Returns the execution that the lifecycle gives a goal. */
  static @Nullable PluginExecution executionOf(Plugin plugin, String goal) {
    return plugin.getExecutions().stream()
        .filter(execution -> execution.getId().equals("default-" + goal))
        .findFirst()
        .orElse(null);
  }

  List<String> unknown() {
    return Arrays.stream(configuration.getChildren())
        .map(Xpp3Dom::getName)
        .filter(name -> !TAKEN.contains(name))
        .toList();
  }

  /** Each of these returns this plugin's own setting, if there is one. */
  Optional<String> text(String name, @Nullable String own) {
    return Optional.ofNullable(own)
        .or(
            () ->
                Optional.ofNullable(configuration.getChild(name))
                    .map(Xpp3Dom::getValue)
                    .filter(value -> !value.matches("\\$\\{.*}")));
  }

  boolean flag(String name, @Nullable Boolean own, boolean otherwise) {
    return own != null ? own : text(name, null).map(Boolean::parseBoolean).orElse(otherwise);
  }

  List<String> list(String name, @Nullable List<String> own) {
    Xpp3Dom items = configuration.getChild(name);
    if (own != null && !own.isEmpty()) {
      return own;
    }
    return items == null
        ? List.of()
        : Arrays.stream(items.getChildren()).map(Xpp3Dom::getValue).toList();
  }
}
