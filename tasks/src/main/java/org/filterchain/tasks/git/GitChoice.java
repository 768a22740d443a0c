package org.filterchain.tasks.git;

import java.util.List;
import org.filterchain.frontend.globs.GitPatterns;

/** Includes and excludes in git's patterns. What one says of a folder holds for all below that. */
public final class GitChoice {
  private final GitPatterns includes;
  private final GitPatterns excludes;
  private final boolean includesAll;
  private final boolean hasPatterns;

  /** Creates the choice. Without an include that is not negated, all is included. */
  public GitChoice(List<String> includes, List<String> excludes, boolean ignoreCase) {
    this.includes = GitPatterns.of(includes.stream().map(GitChoice::fromRoot).toList(), ignoreCase);
    this.excludes = GitPatterns.of(excludes.stream().map(GitChoice::fromRoot).toList(), ignoreCase);
    this.includesAll = includes.stream().allMatch(pattern -> pattern.startsWith("!"));
    this.hasPatterns = !includes.isEmpty() || !excludes.isEmpty();
  }

  /** A shell completes names so, and in git such a pattern would match nothing. */
  private static String fromRoot(String pattern) {
    return pattern.startsWith("./") ? pattern.substring(1) : pattern;
  }

  /** Returns whether a path is chosen, which is given by its names. */
  public boolean selects(List<String> names, boolean isFolder) {
    boolean included = includesAll;
    List<String> bytes =
        hasPatterns ? names.stream().map(GitPatterns::bytesOf).toList() : List.of();
    for (int depth = 1; depth <= bytes.size(); depth++) {
      included =
          includes
              .verdict(bytes.subList(0, depth), isFolder || depth < names.size())
              .orElse(included);
    }
    return included && !excludes(names, isFolder);
  }

  /** Returns whether a path is left out with all that is below it, as {@code .git} always is. */
  public boolean excludes(List<String> names, boolean isFolder) {
    List<String> bytes =
        hasPatterns ? names.stream().map(GitPatterns::bytesOf).toList() : List.of();
    for (int depth = 1; depth <= bytes.size(); depth++) {
      if (excludes
          .verdict(bytes.subList(0, depth), isFolder || depth < names.size())
          .orElse(false)) {
        return true;
      }
    }
    return names.contains(Ignored.GIT);
  }
}
