package org.filterchain.tasks.walk;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What to walk: one file, or those below a folder.
 *
 * @param sparedFiles files to leave out, unless the user has named one as the root
 */
public record TreeSpec(
    Path root, TreePatterns patterns, Links links, Set<Rule> rules, List<Path> sparedFiles) {
  /** Which symbolic links a walk includes. */
  public enum Links {
    NONE,
    /** Only those whose target is inside the tree. */
    INSIDE,
    ALL
  }

  /** What {@link SkipRules} leaves out, apart from the patterns. */
  public enum Rule {
    /** What git ignores. */
    GIT_IGNORE,
    /** The files of other repositories. */
    ONE_REPOSITORY,
    /** The root too if a walk would skip it, since it comes from a program's list. */
    LISTED_ROOT,
    /** Git folders under any name, even in a tree that otherwise knows nothing of git. */
    NO_GIT_FOLDERS
  }

  boolean has(Rule rule) {
    return rules.contains(rule);
  }

  /** Returns whether git's repositories and attributes matter. */
  boolean followsGit() {
    return patterns.syntax() == TreePatterns.Syntax.GIT
        || has(Rule.GIT_IGNORE)
        || has(Rule.ONE_REPOSITORY);
  }

  /**
   * Returns this tree for an edit in place. The default excludes know a git folder only by its
   * usual name. That is right for a copy, which has to be Ant's, but an edit would ruin the
   * repository.
   */
  public TreeSpec forEdit() {
    return patterns.defaultExcludes() ? with(patterns, Rule.NO_GIT_FOLDERS, true) : this;
  }

  /** Returns this tree without the default excludes, and without git's ignore rules. */
  TreeSpec withoutImplicitExcludes() {
    return with(patterns.withoutDefaultExcludes(), Rule.GIT_IGNORE, false);
  }

  private TreeSpec with(TreePatterns newPatterns, Rule rule, boolean applies) {
    Set<Rule> newRules = EnumSet.noneOf(Rule.class);
    newRules.addAll(rules);
    if (applies) {
      newRules.add(rule);
    } else {
      newRules.remove(rule);
    }
    return new TreeSpec(root, newPatterns, links, newRules, sparedFiles);
  }
}
