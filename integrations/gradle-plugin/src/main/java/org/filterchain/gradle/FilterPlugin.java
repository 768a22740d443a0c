package org.filterchain.gradle;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.filterchain.Registry;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.attributes.Category;
import org.gradle.api.attributes.Usage;
import org.gradle.api.attributes.java.TargetJvmEnvironment;
import org.gradle.api.file.FileCollection;
import org.gradle.api.model.ObjectFactory;
import org.gradle.api.tasks.Classpath;

/** A filter plugin and its libraries, which Gradle resolves apart from all others. */
final class FilterPlugin {
  private final FileCollection jars;

  FilterPlugin(Project project, String coordinates) {
    Configuration configuration =
        project
            .getConfigurations()
            .detachedConfiguration(project.getDependencies().create(coordinates));
    // A library with several variants, such as Guava, cannot be resolved without these.
    ObjectFactory objects = project.getObjects();
    configuration
        .getAttributes()
        .attribute(Usage.USAGE_ATTRIBUTE, objects.named(Usage.class, Usage.JAVA_RUNTIME))
        .attribute(Category.CATEGORY_ATTRIBUTE, objects.named(Category.class, Category.LIBRARY))
        .attribute(
            TargetJvmEnvironment.TARGET_JVM_ENVIRONMENT_ATTRIBUTE,
            objects.named(TargetJvmEnvironment.class, TargetJvmEnvironment.STANDARD_JVM));
    preferNearestVersions(configuration);
    jars = configuration;
  }

  /**
   * Gives each library the version that is asked for first, as the other hosts do. Gradle visits
   * the graph breadth first, and would otherwise replace a version that the plugin names by a
   * higher one.
   */
  private static void preferNearestVersions(Configuration configuration) {
    Map<String, String> versions = new ConcurrentHashMap<>();
    configuration
        .getResolutionStrategy()
        .eachDependency(
            dependency -> {
              String wanted = dependency.getRequested().getVersion();
              if (wanted != null && !wanted.isEmpty()) {
                String nearest =
                    versions.putIfAbsent(dependency.getRequested().getModule().toString(), wanted);
                if (nearest != null && !nearest.equals(wanted)) {
                  dependency.useVersion(nearest);
                }
              }
            });
  }

  /** Returns the plugin's own jar, and then its libraries. */
  @Classpath
  public FileCollection getJars() {
    return jars;
  }

  void addTo(Registry.Builder registry) {
    List<Path> paths =
        jars.getFiles().stream()
            .map(File::toPath)
            .filter(path -> Files.isDirectory(path) || path.toString().endsWith(".jar"))
            .toList();
    if (!paths.isEmpty()) {
      registry.addPlugin(paths.get(0), paths.subList(1, paths.size()));
    }
  }
}
