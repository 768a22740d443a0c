package org.filterchain.tasks.walk;

import java.util.ArrayList;
import java.util.List;
import org.filterchain.frontend.globs.Selection;
import org.filterchain.tasks.git.GitChoice;

/** The includes and excludes of a tree. */
public record TreePatterns(
    Syntax syntax,
    List<String> includes,
    List<String> excludes,
    boolean defaultExcludes,
    boolean ignoreCase) {
  /** How patterns are read. */
  public enum Syntax {
    /** Ant's globs, but an excluded folder takes its content with it. */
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
    return new TreePatterns(syntax, List.of(include), List.of(), false, ignoreCase);
  }

  TreePatterns withoutDefaultExcludes() {
    return new TreePatterns(syntax, includes, excludes, false, ignoreCase);
  }

  PathSelector compile() {
    if (syntax == Syntax.GIT) {
      return new PathSelector.OfGit(new GitChoice(includes, excludes, ignoreCase));
    }
    List<String> excluded = new ArrayList<>(excludes);
    for (String pattern : syntax == Syntax.ANT ? List.<String>of() : excludes) {
      excluded.add(pattern.isEmpty() ? pattern : pattern + "/**");
    }
    return new PathSelector.OfAnt(new Selection(includes, excluded, defaultExcludes, !ignoreCase));
  }
}
