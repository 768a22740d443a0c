package org.filterchain.frontend.globs;

import java.util.List;

/**
 * Selects paths by includes and excludes in {@code .gitignore} syntax. A pattern that matches a
 * folder also applies to everything below it.
 */
public final class GitPathSelector {
  private final GitPatterns includes;
  private final GitPatterns excludes;
  private final boolean includesAll;
  private final boolean hasPatterns;

  /**
   * Compiles the patterns. If there are no includes, or only negated ones, every path starts out as
   * included.
   */
  public GitPathSelector(List<String> includes, List<String> excludes, boolean ignoreCase) {
    this.includes =
        GitPatterns.of(includes.stream().map(GitPathSelector::anchorDotSlash).toList(), ignoreCase);
    this.excludes =
        GitPatterns.of(excludes.stream().map(GitPathSelector::anchorDotSlash).toList(), ignoreCase);
    this.includesAll = includes.stream().allMatch(pattern -> pattern.startsWith("!"));
    this.hasPatterns = !includes.isEmpty() || !excludes.isEmpty();
  }

  /**
   * Turns {@code ./a} into {@code /a}. Shells complete names in the first form, which matches
   * nothing in git.
   */
  private static String anchorDotSlash(String pattern) {
    int start = pattern.startsWith("!") ? 1 : 0;
    return pattern.startsWith("./", start)
        ? pattern.substring(0, start) + pattern.substring(start + 1)
        : pattern;
  }

  /** Returns whether a path is selected. It is given as the list of its components. */
  public boolean selects(List<String> names, boolean isFolder) {
    return includes(names, isFolder) && !excludes(names, isFolder);
  }

  /** Returns whether the includes match a path, whatever the excludes say. */
  boolean includes(List<String> names, boolean isFolder) {
    boolean included = includesAll;
    List<String> encodedNames =
        hasPatterns ? names.stream().map(GitPatterns::bytesOf).toList() : List.of();
    for (int depth = 1; depth <= encodedNames.size(); depth++) {
      included =
          includes
              .lastMatch(encodedNames.subList(0, depth), isFolder || depth < names.size())
              .orElse(included);
    }
    return included;
  }

  /** Returns whether a path and everything below it is excluded, as {@code .git} always is. */
  public boolean excludes(List<String> names, boolean isFolder) {
    List<String> encodedNames =
        hasPatterns ? names.stream().map(GitPatterns::bytesOf).toList() : List.of();
    for (int depth = 1; depth <= encodedNames.size(); depth++) {
      if (excludes
          .lastMatch(encodedNames.subList(0, depth), isFolder || depth < names.size())
          .orElse(false)) {
        return true;
      }
    }
    return names.contains(".git");
  }
}
