package org.filterchain.ant.guest;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.function.Function;
import org.apache.tools.ant.Project;
import org.jspecify.annotations.Nullable;

/**
 * What the code on an Ant build's classpath can ask of Filterchain. {@link EngineLoader} loads the
 * implementation where the build cannot see it. Thread-safe.
 */
public interface Engine {
  /**
   * Returns stages that replace Ant's own filters, and must behave like them: they use no plugins,
   * have no buffer or time limit, and warn only in the verbose log.
   */
  Stages replacing(List<ExpandedElement> stages);

  /**
   * Returns stages for which the build explicitly uses Filterchain. They follow its rules, can use
   * plugins, and log warnings as warnings.
   */
  Stages requested(ChainSpec spec);

  /**
   * Returns whether {@code name} is the name of a provider, or of a parameter of {@code stage} or
   * of an element nested in it.
   */
  boolean knows(String name, ExpandedElement stage);

  /**
   * Stages that are not tied to a project. Each call uses the current properties of the project
   * that it is given.
   */
  interface Stages {
    /** Throws a {@code BuildException} if the stages are invalid. */
    void check(Project project);

    /** Returns the filtered text. */
    Reader open(Reader in, Project project) throws IOException;
  }

  /**
   * The definition of a chain. Its stages come from the first four components, in that order.
   *
   * @param leadingStages is called each time that the chain is built, so its elements have the
   *     property values of that moment
   * @param baseDirectory what relative paths are resolved against; null for the base directory of
   *     the project that uses the chain
   * @param pluginPath the plugins to load instead of the installed ones; empty for the installed
   *     ones
   */
  record ChainSpec(
      Function<Project, List<ExpandedElement>> leadingStages,
      @Nullable File file,
      String pipe,
      List<ExpandedElement> trailingStages,
      @Nullable File baseDirectory,
      String pluginPath,
      boolean strict) {
    /** Returns a chain of one stage, which uses the installed plugins and is not strict. */
    public static ChainSpec of(ExpandedElement stage, File baseDirectory) {
      return new ChainSpec(
          unused -> List.of(stage), null, "", List.of(), baseDirectory, "", /* strict= */ false);
    }
  }
}
