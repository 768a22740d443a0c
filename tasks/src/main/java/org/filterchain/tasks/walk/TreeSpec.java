package org.filterchain.tasks.walk;

import java.nio.file.Path;

/**
 * What to walk: one file, or those below a folder.
 *
 * @param followsGitIgnore whether what git ignores is left out
 */
public record TreeSpec(Path root, TreePatterns patterns, Links links, boolean followsGitIgnore) {
  /** Which symbolic links a walk includes. */
  public enum Links {
    NONE,
    /** Only those whose target is inside the tree. */
    INSIDE,
    ALL
  }

  /** Returns this tree without the default excludes, and without git's ignore rules. */
  TreeSpec withoutImplicitExcludes() {
    return new TreeSpec(
        root, patterns.withoutDefaultExcludes(), links, /* followsGitIgnore= */ false);
  }
}
