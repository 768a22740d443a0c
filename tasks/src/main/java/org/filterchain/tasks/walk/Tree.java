package org.filterchain.tasks.walk;

import java.nio.file.Path;

/**
 * What to walk: one file, or those below a folder.
 *
 * @param followsGitIgnore whether what git ignores is left out
 */
public record Tree(Path root, Patterns patterns, Links links, boolean followsGitIgnore) {
  /** Which symbolic links a walk takes. */
  public enum Links {
    NONE,
    /** Those that stay in the tree. */
    INSIDE,
    ALL
  }

  /** Returns this tree with what is left out unless it is asked for. */
  Tree withHidden() {
    return new Tree(root, patterns.withoutDefaultExcludes(), links, false);
  }
}
