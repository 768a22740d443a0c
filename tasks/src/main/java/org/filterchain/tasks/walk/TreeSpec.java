package org.filterchain.tasks.walk;

import java.nio.file.Path;

/**
 * What to walk: one file, or those below a folder.
 *
 * @param followsGitIgnore whether what git ignores is left out
 */
public record TreeSpec(Path root, TreePatterns patterns, Links links, boolean followsGitIgnore) {
  /** Which symbolic links a walk takes. */
  public enum Links {
    NONE,
    /** Those that stay in the tree. */
    INSIDE,
    ALL
  }

  /** Returns this tree with what is left out unless it is asked for. */
  TreeSpec withoutImplicitExcludes() {
    return new TreeSpec(root, patterns.withoutDefaultExcludes(), links, false);
  }
}
