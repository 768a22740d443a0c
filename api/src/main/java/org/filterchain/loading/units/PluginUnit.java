package org.filterchain.loading.units;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.filterchain.messages.FailureMessages;
import org.jspecify.annotations.Nullable;

/**
 * The files of one plugin, which share a class loader.
 *
 * @param location the jar or folder that messages name
 * @param jars the class path, in order; an entry may be a folder of classes
 * @param mainJar the plugin's own jar, as opposed to its libraries; null if that is not known
 * @param looseRecipes the candidates for recipes that lie directly in its folder
 * @param problem why the files cannot be listed; empty if they can
 */
public record PluginUnit(
    Path location,
    List<Path> jars,
    @Nullable Path mainJar,
    List<RecipeFile> looseRecipes,
    String problem) {
  /** Returns the plugin that consists of a jar and its libraries. */
  public static PluginUnit of(Path location, Path mainJar, List<Path> libraries) {
    List<Path> jars = new ArrayList<>(List.of(mainJar));
    jars.addAll(libraries);
    return new PluginUnit(location, List.copyOf(jars), mainJar, List.of(), "");
  }

  static PluginUnit unreadable(Path location, IOException cause) {
    return new PluginUnit(location, List.of(), null, List.of(), FailureMessages.describe(cause));
  }

  static PluginUnit withoutMainJar(Path location, List<Path> jars) {
    return new PluginUnit(location, List.copyOf(jars), null, List.of(), "");
  }

  boolean isEmpty() {
    return jars.isEmpty() && looseRecipes.isEmpty() && problem.isEmpty();
  }

  PluginUnit with(List<RecipeFile> recipes) {
    return new PluginUnit(location, jars, mainJar, List.copyOf(recipes), problem);
  }
}
