package org.filterchain.tasks.walk;

import java.nio.file.Files;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.filterchain.frontend.globs.Glob;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.tasks.disk.Disk;
import org.filterchain.tasks.paths.FileProblems;

/** Collects the include patterns that match no file in any of a task's trees, to warn of them. */
public final class UnmatchedIncludes {
  private final Disk disk;
  private final Map<String, Problem> unmatched = new LinkedHashMap<>();
  private final Set<String> matched = new HashSet<>();

  /** Creates the collector for one task. */
  public UnmatchedIncludes(Disk disk) {
    this.disk = disk;
  }

  /** Checks the includes of a tree against the entries that its walk has found. */
  public void recordWalk(TreeSpec tree, List<TreeEntry> entries) {
    TreePatterns.Syntax syntax = tree.patterns().syntax();
    if (syntax != TreePatterns.Syntax.ANT
        && !tree.has(TreeSpec.Rule.LISTED_ROOT)
        && Files.isDirectory(tree.root())) {
      for (String pattern : tree.patterns().includes()) {
        if (syntax != TreePatterns.Syntax.GIT || !pattern.startsWith("!")) {
          check(pattern, tree, entries);
        }
      }
    }
  }

  private void check(String pattern, TreeSpec tree, List<TreeEntry> entries) {
    PathSelector include = tree.patterns().only(pattern).compile();
    Predicate<TreeEntry> matches =
        entry -> include.selects(Glob.names(entry.fromRoot()), entry.isFolder());
    boolean matchesFolder = false;
    for (TreeEntry entry : entries) {
      if (matches.test(entry)) {
        if (!entry.isFolder()) {
          matched.add(pattern);
          return;
        }
        matchesFolder |= entry.parent() != null;
      }
    }
    if (matchesImplicitlyExcludedFile(matches, tree)) {
      boolean byGit = tree.has(TreeSpec.Rule.GIT_IGNORE);
      String problem =
          (byGit ? "git ignores" : "a default exclude hides")
              + " all that the include "
              + pattern
              + " matches";
      unmatched.put(
          pattern,
          FileProblems.at(tree.root(), FileNames.escape(problem))
              .with(byGit ? Remedy.TAKE_IGNORED : Remedy.DROP_DEFAULT_EXCLUDES));
      return;
    }
    String hint = "";
    if (matchesFolder && !pattern.matches(".*[*/]")) {
      hint = ": a folder's content is " + pattern + "/**";
    } else if (!pattern.contains("/")) {
      hint = ": the pattern for any depth is **/" + pattern;
    }
    unmatched.putIfAbsent(
        pattern,
        FileProblems.at(
            tree.root(),
            FileNames.escape(
                "no file matches the include "
                    + pattern
                    + (tree.patterns().syntax() == TreePatterns.Syntax.GIT ? "" : hint))));
  }

  private boolean matchesImplicitlyExcludedFile(Predicate<TreeEntry> matches, TreeSpec tree) {
    return TreeWalk.list(
            tree.withoutImplicitExcludes(),
            new WalkContext(disk, warning -> {}),
            /* keepsLinks= */ false)
        .entries()
        .stream()
        .anyMatch(matches.and(TreeEntry::isFile));
  }

  /** Reports a warning for each include that has matched no file. */
  public void warn(Consumer<Problem> warnings) {
    unmatched.keySet().removeAll(matched);
    unmatched.values().forEach(warnings);
  }
}
