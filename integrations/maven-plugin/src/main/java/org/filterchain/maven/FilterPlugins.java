package org.filterchain.maven;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositoryException;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.repository.RemoteRepository;
import org.filterchain.Registry;
import org.filterchain.installer.PluginResolver;
import org.filterchain.installer.ResolutionFailures;
import org.jspecify.annotations.Nullable;

/** Has Maven resolve the {@code filterPlugins}, each with its own libraries. */
final class FilterPlugins {
  private final PluginResolver resolver;

  FilterPlugins(RepositorySystem system, MavenSession session, MavenProject project) {
    // A filter plugin may be published with Maven's plugins, or with the project's libraries.
    Set<RemoteRepository> repositories = new LinkedHashSet<>(project.getRemotePluginRepositories());
    repositories.addAll(project.getRemoteProjectRepositories());
    resolver =
        new PluginResolver(system, session.getRepositorySession(), List.copyOf(repositories));
  }

  void add(@Nullable String coordinates, Registry.Builder registry) throws MojoExecutionException {
    try {
      // Maven passes an empty element as null.
      List<Path> jars =
          resolver.resolve(requireNonNullElse(coordinates, "")).stream()
              .map(jar -> jar.getFile().toPath())
              .toList();
      registry.addPlugin(jars.get(0), jars.subList(1, jars.size()));
    } catch (RepositoryException e) {
      MojoExecutionException failure =
          new MojoExecutionException("filterPlugins: " + ResolutionFailures.describe(e));
      failure.addSuppressed(e);
      throw failure;
    }
  }
}
