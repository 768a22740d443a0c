package org.filterchain.ant.guest;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.function.Function;
import org.apache.tools.ant.Project;
import org.jspecify.annotations.Nullable;

/**
 * Filterchain as Ant's side sees it. {@link EngineLoader} keeps the implementation out of a build's
 * sight. Thread-safe.
 */
public interface Engine {
  /** Returns stages that Ant has too. They see no plugin, have no limits, and warn only in -v. */
  Stages inAntsPlace(List<Tag> stages);

  /** Returns stages that ask for Filterchain, and so follow its rules. */
  Stages asked(Recipe recipe);

  /** Returns whether a word names a provider, or a parameter of one in a stage. */
  boolean knows(String word, Tag stage);

  /** Stages that see the properties of the project that uses them, as they are at that moment. */
  interface Stages {
    /** Throws a {@code BuildException} if they hold a mistake. */
    void check(Project project);

    /** Returns the filtered text. */
    Reader open(Reader in, Project project) throws IOException;
  }

  /**
   * Stages from several places, which run in this order.
   *
   * @param first gives elements as they are when the chain is built
   * @param base where relative paths start; null for the folder of the project that uses them
   * @param pluginPath plugins to load in the place of the installed ones
   */
  record Recipe(
      Function<Project, List<Tag>> first,
      @Nullable File file,
      String pipe,
      List<Tag> last,
      @Nullable File base,
      String pluginPath,
      boolean strict) {}
}
