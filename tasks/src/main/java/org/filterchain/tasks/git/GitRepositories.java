package org.filterchain.tasks.git;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.filterchain.syntax.Problem;
import org.filterchain.tasks.paths.FileProblems;
import org.jspecify.annotations.Nullable;

/**
 * Finds the repository that a folder belongs to, as git does. All paths must be real paths. What it
 * reads is cached, so use one instance for one task, on one thread.
 */
public final class GitRepositories {
  /** The variables that say where the repository of the working folder is. */
  private static final List<String> LOCATING_VARIABLES =
      List.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR");

  private static final Location OUTSIDE = new Location(null, false);
  private static final Location IN_GIT_FOLDER = new Location(null, true);

  final GitEnvironment environment;
  private final Consumer<Problem> warnings;
  private final Set<Problem> warned = new HashSet<>();
  private final Set<Path> ceilings = new HashSet<>();
  private final Map<Path, Location> locations = new HashMap<>();
  private final Map<Optional<Path>, GitIgnoreMatcher> ignoreMatchers = new HashMap<>();
  private final Map<Optional<Path>, GitAttributeMatcher> attributeMatchers = new HashMap<>();

  private record Location(@Nullable GitRepository repository, boolean isInGitFolder) {}

  /** Creates the finder for a process with these variables and this working folder. */
  public GitRepositories(
      Map<String, String> variables, Path workingFolder, Consumer<Problem> warnings) {
    this.environment = new GitEnvironment(variables, GitEnvironment.realPath(workingFolder));
    this.warnings = warnings;
    for (String name :
        environment.variable("GIT_CEILING_DIRECTORIES").orElse("").split(File.pathSeparator, -1)) {
      GitEnvironment.resolve(workingFolder.getFileSystem().getPath(""), name)
          .filter(Path::isAbsolute)
          .map(GitEnvironment::realPath)
          .filter(
              ceiling -> workingFolder().startsWith(ceiling) && !workingFolder().equals(ceiling))
          .ifPresent(ceilings::add);
    }
    if (LOCATING_VARIABLES.stream().anyMatch(name -> environment.variable(name).isPresent())) {
      followVariables();
    }
  }

  private void followVariables() {
    GitRepository found = repositoryOf(workingFolder());
    Optional<GitFolder> named =
        environment.path("GIT_DIR").map(GitFolder::at).map(this::withCommonVariable);
    if (named.isPresent() && !named.get().isValid()) {
      warnOnce(named.get().path(), "GIT_DIR names it, but it is no repository, and is disregarded");
      return;
    }
    GitFolder folder = named.orElse(found == null ? null : withCommonVariable(found.folder));
    if (folder == null) {
      return;
    }
    Path root =
        GitEnvironment.realPath(
            environment.path("GIT_WORK_TREE").orElseGet(() -> defaultWorkingTree(folder, found)));
    Path index =
        environment
            .variable("GIT_INDEX_FILE")
            .flatMap(name -> GitEnvironment.resolve(root, name))
            .orElse(folder.path().resolve("index"));
    locations.clear();
    if (!GitFolder.isAt(root)) {
      locations.put(root, new Location(new GitRepository(root, folder, index, this), false));
    }
  }

  private GitFolder withCommonVariable(GitFolder folder) {
    return new GitFolder(folder.path(), environment.path("GIT_COMMON_DIR").orElse(folder.common()));
  }

  /**
   * Git sets GIT_DIR for a hook. If that hook then enters a subfolder, git would take the subfolder
   * for the top, and miss the rules above it. Here they still apply.
   */
  private Path defaultWorkingTree(GitFolder folder, @Nullable GitRepository found) {
    if (found != null
        && GitEnvironment.realPath(found.folder.path())
            .equals(GitEnvironment.realPath(folder.path()))) {
      return found.root;
    }
    return new GitConfig(folder, environment)
        .get("core.worktree")
        .flatMap(name -> GitEnvironment.resolve(folder.path(), name))
        .orElse(workingFolder());
  }

  /** Returns the real path of the working folder. */
  public Path workingFolder() {
    return environment.workingFolder();
  }

  /** Returns the top of the nearest working tree that a folder is in. */
  public Optional<Path> workingTreeOf(Path folder) {
    return Optional.ofNullable(repositoryOf(folder)).map(repository -> repository.root);
  }

  /**
   * Returns the working tree in which the user will look for the changes in a folder: that of the
   * working folder if the folder lies below its top, and otherwise the folder's own.
   */
  public Optional<Path> homeOf(Path folder) {
    return workingTreeOf(workingFolder())
        .filter(folder::startsWith)
        .or(() -> workingTreeOf(folder));
  }

  /** Returns whether a folder is a git folder or lies in one, other than in a worktree there. */
  public boolean isInGitFolder(Path folder) {
    return locate(folder).isInGitFolder();
  }

  /** Returns the ignore rules. Outside a repository, those in and below {@code top} apply. */
  public GitIgnoreMatcher ignoreMatcher(@Nullable Path top) {
    return ignoreMatchers.computeIfAbsent(
        outsideTop(top), key -> new GitIgnoreMatcher(this, key.orElse(null)));
  }

  /** Returns the attributes. Outside a repository, those in and below {@code top} apply. */
  public GitAttributeMatcher attributeMatcher(Path top) {
    return attributeMatchers.computeIfAbsent(
        outsideTop(top), key -> new GitAttributeMatcher(this, key.orElse(null)));
  }

  /** Inside a repository the start of a walk is irrelevant, so all walks there share a matcher. */
  private Optional<Path> outsideTop(@Nullable Path top) {
    return Optional.ofNullable(top).filter(folder -> repositoryOf(folder) == null);
  }

  @Nullable GitRepository repositoryOf(Path folder) {
    return locate(folder).repository();
  }

  void warnOnce(Path path, String description) {
    warnOnce(FileProblems.at(path, description));
  }

  void warnOnce(Problem problem) {
    if (warned.add(problem)) {
      warnings.accept(problem);
    }
  }

  private Location locate(Path folder) {
    Location known = locations.get(folder);
    if (known == null) {
      Path parent = folder.getParent();
      known =
          locate(folder, parent == null || ceilings.contains(parent) ? OUTSIDE : locate(parent));
      locations.put(folder, known);
    }
    return known;
  }

  private Location locate(Path folder, Location outer) {
    if (folder.endsWith(GitFolder.DOT_GIT) || GitFolder.isAt(folder)) {
      return IN_GIT_FOLDER;
    }
    if (!Files.exists(folder.resolve(GitFolder.DOT_GIT))) {
      return outer;
    }
    // An empty or stale .git must switch no rules off. Inside a repository it means nothing, and
    // elsewhere it still marks the folder from which the .gitignore files apply.
    GitFolder git = GitFolder.ofWorkingTree(folder);
    return git.isValid() || outer.equals(OUTSIDE)
        ? new Location(new GitRepository(folder, git, git.path().resolve("index"), this), false)
        : outer;
  }
}
