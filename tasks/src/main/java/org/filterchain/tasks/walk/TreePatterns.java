package org.filterchain.tasks.walk;

import java.util.ArrayList;
import java.util.List;
import org.filterchain.frontend.globs.GitPathSelector;
import org.filterchain.frontend.globs.GlobSelection;

/** The includes and excludes of a tree. */
public record TreePatterns(
    Syntax syntax,
    List<String> includes,
    List<String> excludes,
    boolean defaultExcludes,
    boolean ignoreCase) {
  /** The syntax and the matching rules of the patterns. */
  public enum Syntax {
    /** Ant's globs, except that excluding a folder also excludes its content. */
    GLOBS,
    /** Ant's globs with Ant's rules. */
    ANT,
    /** The patterns of {@code .gitignore}. */
    GIT
  }

  boolean isEmpty() {
    return includes.isEmpty() && excludes.isEmpty();
  }

  /** Returns the patterns that select just what one include matches. */
  TreePatterns only(String include) {
    return new TreePatterns(
        syntax, List.of(include), List.of(), /* defaultExcludes= */ false, ignoreCase);
  }

  TreePatterns withoutDefaultExcludes() {
    return new TreePatterns(syntax, includes, excludes, /* defaultExcludes= */ false, ignoreCase);
  }

  PathSelector compile() {
    if (syntax == Syntax.GIT) {
      return new PathSelector.OfGit(new GitPathSelector(includes, excludes, ignoreCase));
    }
    List<String> excluded = new ArrayList<>(excludes);
    if (syntax != Syntax.ANT) {
      for (String pattern : excludes) {
        excluded.add(pattern.isEmpty() ? pattern : pattern + "/**");
      }
    }
    return new PathSelector.OfAnt(
        new GlobSelection(includes, excluded, defaultExcludes, !ignoreCase));
  }
}
