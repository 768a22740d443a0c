package org.filterchain.tasks.walk;

import java.util.ArrayList;
import java.util.List;
import org.filterchain.frontend.globs.Selection;
import org.filterchain.tasks.git.GitChoice;

/** The includes and excludes of a tree. */
public record Patterns(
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
  Patterns only(String include) {
    return new Patterns(syntax, List.of(include), List.of(), false, ignoreCase);
  }

  Patterns withoutDefaultExcludes() {
    return new Patterns(syntax, includes, excludes, false, ignoreCase);
  }

  Selector compile() {
    if (syntax == Syntax.GIT) {
      return new Selector.OfGit(new GitChoice(includes, excludes, ignoreCase));
    }
    List<String> excluded = new ArrayList<>(excludes);
    for (String pattern : syntax == Syntax.ANT ? List.<String>of() : excludes) {
      excluded.add(pattern.isEmpty() ? pattern : pattern + "/**");
    }
    return new Selector.OfAnt(new Selection(includes, excluded, defaultExcludes, !ignoreCase));
  }
}
