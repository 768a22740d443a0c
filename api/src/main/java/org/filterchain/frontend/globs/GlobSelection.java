package org.filterchain.frontend.globs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Selects paths by include and exclude globs. With no include glob, every path is included. */
public final class GlobSelection {
  /** Ant's default excludes: version control's files and editors' leftovers, at any depth. */
  private static final List<String> DEFAULT_EXCLUDES =
      List.of(
          "*~",
          "#*#",
          ".#*",
          "%*%",
          "._*",
          ".DS_Store",
          "CVS/**",
          ".cvsignore",
          "SCCS/**",
          "vssver.scc",
          ".svn/**",
          ".git/**",
          ".gitattributes",
          ".gitignore",
          ".gitmodules",
          ".hg/**",
          ".hgignore",
          ".hgsub",
          ".hgsubstate",
          ".hgtags",
          ".bzr/**",
          ".bzrignore");

  private final List<Glob> includes = new ArrayList<>();
  private final List<Glob> excludes = new ArrayList<>();

  /** Creates a selection. */
  public GlobSelection(
      List<String> includes,
      List<String> excludes,
      boolean defaultExcludes,
      boolean caseSensitive) {

    for (String pattern : includes.isEmpty() ? List.of("**") : includes) {
      this.includes.add(new Glob(pattern, caseSensitive));
    }
    for (String pattern : excludes) {
      this.excludes.add(new Glob(pattern, caseSensitive));
    }
    if (defaultExcludes) {
      for (String pattern : DEFAULT_EXCLUDES) {
        this.excludes.add(new Glob("**/" + pattern, caseSensitive));
      }
    }
  }

  /** Returns whether a path, given by its names, is selected. */
  public boolean selects(List<String> names) {
    return any(includes, glob -> glob.matches(names))
        && !any(excludes, glob -> glob.matches(names));
  }

  /** Returns whether anything below a folder could be selected, so that a walk has to enter it. */
  public boolean maySelectBelow(List<String> folder) {
    return any(includes, glob -> glob.mayMatchBelow(folder))
        && !any(excludes, glob -> glob.matchesAllBelow(folder));
  }

  private static boolean any(List<Glob> globs, Predicate<Glob> test) {
    for (Glob glob : globs) {
      if (test.test(glob)) {
        return true;
      }
    }
    return false;
  }
}
