package org.filterchain.tasks.git;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.filterchain.frontend.globs.GitPatterns;
import org.filterchain.frontend.globs.Glob;

/** Evaluates the condition of an {@code includeIf} section in git's configuration. */
record IncludeCondition(GitFolder folder, GitEnvironment environment) {
  private static final String BRANCH_PREFIX = "ref: refs/heads/";

  /**
   * Returns whether a condition holds, or empty if git can tell and this class cannot.
   *
   * @param configFile the file that has the section
   */
  Optional<Boolean> holds(String condition, Path configFile) {
    int colon = condition.indexOf(':');
    String pattern = condition.substring(colon + 1);
    return switch (condition.substring(0, colon + 1)) {
      case "gitdir:" -> Optional.of(matchesGitFolder(pattern, configFile, /* ignoreCase= */ false));
      case "gitdir/i:" ->
          Optional.of(matchesGitFolder(pattern, configFile, /* ignoreCase= */ true));
      case "onbranch:" -> matchesBranch(pattern);
      case "hasconfig:" -> Optional.empty();
      default -> Optional.of(false);
    };
  }

  private Optional<Boolean> matchesBranch(String pattern) {
    String head = folder.head();
    // With the reftable format, HEAD holds a placeholder.
    if (head.equals(BRANCH_PREFIX + ".invalid")) {
      return Optional.empty();
    }
    return Optional.of(
        head.startsWith(BRANCH_PREFIX)
            && matches(
                "/" + pattern,
                List.of(head.substring(BRANCH_PREFIX.length()).split("/", -1)),
                false));
  }

  private boolean matchesGitFolder(String written, Path configFile, boolean ignoreCase) {
    Optional<Path> start = Optional.empty();
    if (written.startsWith("~/")) {
      start =
          environment
              .home()
              .flatMap(home -> GitEnvironment.resolve(folder.path(), home))
              .map(GitEnvironment::realPath);
    } else if (written.startsWith("./")) {
      start = Optional.ofNullable(GitEnvironment.realPath(configFile).getParent());
    }
    String pattern =
        start
            .map(path -> literal(path) + written.substring(1))
            .orElse(written.startsWith("/") ? written : "**/" + written);
    return spellings().stream().anyMatch(path -> matches(pattern, Glob.names(path), ignoreCase));
  }

  private static String literal(Path path) {
    return Glob.names(path).stream()
        .map(name -> "/" + name.replaceAll("[\\\\*?\\[]", "\\\\$0"))
        .collect(Collectors.joining());
  }

  /** Git tries the real path, and the one with the symlinks by which the user has come here. */
  private List<Path> spellings() {
    Path path = folder.path().normalize();
    Path workingFolder = environment.workingFolder();
    List<Path> spellings = new ArrayList<>(List.of(GitEnvironment.realPath(path), path));
    environment
        .path("PWD")
        .filter(
            pwd ->
                path.startsWith(workingFolder)
                    && GitEnvironment.realPath(pwd).equals(workingFolder))
        .ifPresent(pwd -> spellings.add(pwd.resolve(workingFolder.relativize(path))));
    return spellings;
  }

  private static boolean matches(String pattern, List<String> names, boolean ignoreCase) {
    return !names.isEmpty()
        && GitPatterns.of(List.of(pattern.endsWith("/") ? pattern + "**" : pattern), ignoreCase)
            .lastMatch(names.stream().map(GitPatterns::bytesOf).toList(), /* isFolder= */ true)
            .orElse(false);
  }
}
