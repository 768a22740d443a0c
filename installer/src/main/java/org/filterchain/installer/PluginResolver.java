package org.filterchain.installer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositoryException;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactDescriptorPolicy;
import org.eclipse.aether.resolution.ArtifactDescriptorRequest;
import org.eclipse.aether.resolution.ArtifactDescriptorResult;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;

/**
 * Resolves a plugin to its jar and its libraries. They get the versions and the order that they had
 * in the plugin's own build, whatever other plugins there are.
 */
public final class PluginResolver {
  private static final Pattern COORDINATES =
      Pattern.compile("(\\w[\\w.-]*):(\\w[\\w.-]*):(\\w[\\w.+-]*)");

  private final RepositorySystem system;
  private final RepositorySystemSession session;
  private final List<RemoteRepository> repositories;

  /** Creates a resolver that searches some repositories, in order. */
  public PluginResolver(
      RepositorySystem system,
      RepositorySystemSession session,
      List<RemoteRepository> repositories) {
    this.system = system;
    // Maven would go on after a malformed POM, without the libraries that it names.
    this.session =
        new DefaultRepositorySystemSession(session)
            .setArtifactDescriptorPolicy((any, request) -> ArtifactDescriptorPolicy.IGNORE_MISSING);
    this.repositories = repositories;
  }

  /**
   * Returns the plugin's jar, and then its libraries.
   *
   * @throws IllegalArgumentException if the coordinates are malformed
   */
  public List<Artifact> resolve(String coordinates) throws RepositoryException {
    ArtifactDescriptorResult pom =
        system.readArtifactDescriptor(
            session, new ArtifactDescriptorRequest(parse(coordinates), repositories, null));
    List<Artifact> jars = new ArrayList<>();
    jars.add(
        system
            .resolveArtifact(session, new ArtifactRequest(pom.getArtifact(), repositories, null))
            .getArtifact());
    for (ArtifactResult library : libraries(pom)) {
      if (library.isResolved()) {
        jars.add(library.getArtifact());
      } else if (!isDispensable(library)) {
        throw new ArtifactResolutionException(List.of(library));
      }
    }
    jars.removeIf(jar -> !jar.getExtension().equals("jar"));
    return jars;
  }

  private static Artifact parse(String coordinates) {
    Matcher parts = COORDINATES.matcher(coordinates);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "\""
              + coordinates
              + "\" names no plugin: write GROUP:ARTIFACT:VERSION, with one version and not a"
              + " range");
    }
    return new DefaultArtifact(parts.group(1), parts.group(2), "jar", parts.group(3));
  }

  private List<ArtifactResult> libraries(ArtifactDescriptorResult pom) throws RepositoryException {
    CollectRequest request =
        new CollectRequest(
            pom.getDependencies().stream().filter(PluginResolver::isNeededAtRunTime).toList(),
            pom.getManagedDependencies(),
            withRepositoriesOf(pom));
    request.setRootArtifact(pom.getArtifact());
    try {
      return system
          .resolveDependencies(
              session,
              new DependencyRequest(
                  request,
                  (node, parents) ->
                      node.getDependency() != null && isNeededAtRunTime(node.getDependency())))
          .getArtifactResults();
    } catch (DependencyResolutionException e) {
      if (e.getCause() instanceof ArtifactResolutionException some
          && e.getResult().getCollectExceptions().isEmpty()) {
        return some.getResults();
      }
      throw e;
    }
  }

  /** Adds the repositories that the POM names, with the user's mirrors, proxies and credentials. */
  private List<RemoteRepository> withRepositoriesOf(ArtifactDescriptorResult pom) {
    Map<String, RemoteRepository> byId = new LinkedHashMap<>();
    repositories.forEach(repository -> byId.putIfAbsent(repository.getId(), repository));
    List<RemoteRepository> named = new ArrayList<>(pom.getRepositories());
    named.removeIf(repository -> byId.containsKey(repository.getId()));
    system
        .newResolutionRepositories(session, named)
        .forEach(repository -> byId.putIfAbsent(repository.getId(), repository));
    return List.copyOf(byId.values());
  }

  private static boolean isNeededAtRunTime(Dependency dependency) {
    return !dependency.isOptional()
        && List.of("", "compile", "runtime").contains(dependency.getScope());
  }

  /** The host supplies Filterchain's modules, so the plugin's repository need not have them. */
  private static boolean isDispensable(ArtifactResult library) {
    return library.isMissing()
        && library.getRequest().getArtifact().getGroupId().equals("org.filterchain");
  }
}
