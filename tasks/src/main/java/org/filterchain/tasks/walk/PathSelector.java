package org.filterchain.tasks.walk;

import java.util.List;
import org.filterchain.frontend.globs.GitPathSelector;
import org.filterchain.frontend.globs.GlobSelection;

/** A tree's compiled patterns. A path is given as the list of its components below the root. */
interface PathSelector {
  boolean selects(List<String> names, boolean isFolder);

  /**
   * Returns whether anything below a folder can be selected. If not, the walk does not enter it.
   */
  boolean maySelectBelow(List<String> folder);

  /** Ant's patterns. */
  record OfAnt(GlobSelection selection) implements PathSelector {
    @Override
    public boolean selects(List<String> names, boolean isFolder) {
      return selection.selects(names);
    }

    @Override
    public boolean maySelectBelow(List<String> folder) {
      return selection.maySelectBelow(folder);
    }
  }

  /** Git's patterns. */
  record OfGit(GitPathSelector choice) implements PathSelector {
    @Override
    public boolean selects(List<String> names, boolean isFolder) {
      return choice.selects(names, isFolder);
    }

    @Override
    public boolean maySelectBelow(List<String> folder) {
      return !choice.excludes(folder, /* isFolder= */ true);
    }
  }
}
