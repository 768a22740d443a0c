package org.filterchain.loading.units;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Splits the entries of a plugin path into plugins. */
public final class PluginPath {
  /** What a jar publishes, or the jars of a folder together. */
  private enum Content {
    LIBRARY,
    BUILT_IN_MODULE,
    PLUGIN
  }

  private PluginPath() {}

  /** Returns the plugins on a path, in order. One that is named twice is returned once. */
  public static List<PluginUnit> units(List<Path> entries) {
    List<PluginUnit> units = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path entry : entries) {
      try {
        for (PluginUnit unit : unitsAt(entry)) {
          Path location = unit.location();
          if (seen.add(Files.exists(location) ? location.toRealPath() : location)) {
            units.add(unit);
          }
        }
      } catch (IOException e) {
        units.add(PluginUnit.unreadable(entry, e));
      }
    }
    return units;
  }

  /** Returns whether a path is a folder in which each subfolder would be a plugin. */
  public static boolean isFolderOfPlugins(Path path) {
    return !isJar(path) && !ClassPathFile.isIn(path);
  }

  /**
   * Returns whether an entry of a folder of plugins is a jar, or a folder with a jar or a recipe.
   */
  public static boolean holdsJarOrRecipe(Path entry) {
    return Files.isDirectory(entry)
        ? holdsJarOrRecipe(unit(entry))
        : entry.toString().toLowerCase(Locale.ROOT).endsWith(".jar");
  }

  private static boolean holdsJarOrRecipe(PluginUnit unit) {
    return !unit.jars().isEmpty() || RecipeFile.anyIsRecipe(unit.looseRecipes());
  }

  /**
   * Each jar and subfolder of a folder is a plugin, and its loose recipes together are one. But if
   * only one jar in it is a plugin, then whatever is not a plugin itself is taken for that jar's
   * libraries.
   */
  private static List<PluginUnit> unitsAt(Path entry) throws IOException {
    if (!isFolderOfPlugins(entry)) {
      return List.of(unit(entry));
    }
    List<Path> children = children(entry);
    PluginUnit own = PluginUnit.withoutMainJar(entry, List.of());
    Path mainJar = mainJarAmong(children);
    if (mainJar != null) {
      List<Path> libraries =
          children.stream()
              .filter(child -> !child.equals(mainJar) && holdsLibraries(child))
              .toList();
      List<Path> jars = jarsOf(libraries);
      if (!jars.isEmpty()) {
        own = PluginUnit.of(entry, mainJar, jars);
        children.remove(mainJar);
        children.removeAll(libraries);
      }
    }
    own = own.with(RecipeFile.looseIn(entry));
    List<PluginUnit> units = new ArrayList<>();
    if (!own.isEmpty()) {
      units.add(own);
    }
    for (Path child : children) {
      PluginUnit unit = unit(child);
      // Beside recipes, a folder without a plugin holds the files that they read.
      if (!unit.isEmpty() || !RecipeFile.anyIsRecipe(own.looseRecipes())) {
        units.add(unit);
      }
    }
    return units;
  }

  /** Returns the plugin that consists of a jar, of a recipe, or of all that is in a folder. */
  private static PluginUnit unit(Path location) {
    try {
      String name = String.valueOf(location.getFileName());
      if (isJar(location) && RecipeFile.hasExtension(name)) {
        Path folder = requireNonNull(location.toAbsolutePath().getParent());
        return PluginUnit.withoutMainJar(location, List.of())
            .with(List.of(new RecipeFile(folder, name, /* isLoose= */ true)));
      }
      if (isJar(location)) {
        return PluginUnit.of(location, location, List.of());
      }
      List<Path> jars = jarsOf(List.of(location));
      Path mainJar =
          ClassPathFile.isIn(location) && !jars.isEmpty()
              ? jars.get(0)
              : mainJarAmong(children(location));
      PluginUnit unit =
          mainJar != null && jars.remove(mainJar)
              ? PluginUnit.of(location, mainJar, jars)
              : PluginUnit.withoutMainJar(location, jars);
      return unit.with(RecipeFile.looseIn(location));
    } catch (IOException e) {
      return PluginUnit.unreadable(location, e);
    }
  }

  /**
   * Returns the only jar that is a plugin. A copy of one of Filterchain's modules counts only if
   * there is no other plugin.
   */
  private static @Nullable Path mainJarAmong(List<Path> children) {
    Map<Content, List<Path>> jars = new EnumMap<>(Content.class);
    for (Path child : children) {
      if (isJar(child)) {
        jars.computeIfAbsent(contentOf(child), content -> new ArrayList<>()).add(child);
      }
    }
    List<Path> plugins =
        jars.getOrDefault(Content.PLUGIN, jars.getOrDefault(Content.BUILT_IN_MODULE, List.of()));
    return plugins.size() == 1 ? plugins.get(0) : null;
  }

  /** A folder named {@code lib} holds libraries even if one of them is a plugin too. */
  private static boolean holdsLibraries(Path child) {
    return (!ClassPathFile.isIn(child) && contentOf(child) != Content.PLUGIN)
        || child.endsWith("lib");
  }

  /** What cannot be read counts as a separate plugin, so that it takes no other down with it. */
  private static Content contentOf(Path child) {
    Content content = Content.LIBRARY;
    try {
      if (!isJar(child) && RecipeFile.anyIsRecipe(RecipeFile.looseIn(child))) {
        return Content.PLUGIN;
      }
      for (Path jar : jarsOf(List.of(child))) {
        Set<String> published = PluginJars.published(jar);
        if (!published.stream().allMatch(PluginJars::isBuiltIn)
            || !RecipeFile.inJar(jar).isEmpty()) {
          return Content.PLUGIN;
        }
        if (!published.isEmpty()) {
          content = Content.BUILT_IN_MODULE;
        }
      }
    } catch (IOException e) {
      return Content.PLUGIN;
    }
    return content;
  }

  private static boolean isJar(Path path) {
    return !Files.isDirectory(path) || PluginJars.isClassFolder(path);
  }

  private static List<Path> jarsOf(List<Path> paths) throws IOException {
    List<Path> jars = new ArrayList<>();
    for (Path path : paths) {
      if (isJar(path)) {
        jars.add(path);
      } else if (ClassPathFile.isIn(path)) {
        jars.addAll(ClassPathFile.read(path));
      } else {
        List<Path> children = children(path);
        // A link to a folder could lead in a circle.
        children.removeIf(child -> Files.isSymbolicLink(child) && Files.isDirectory(child));
        jars.addAll(jarsOf(children));
      }
    }
    return jars;
  }

  /** Returns the jars and subfolders of a folder, sorted, except for hidden ones. */
  private static List<Path> children(Path folder) throws IOException {
    List<Path> children = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        String name = String.valueOf(entry.getFileName()).toLowerCase(Locale.ROOT);
        if (!name.startsWith(".") && (name.endsWith(".jar") || Files.isDirectory(entry))) {
          children.add(entry);
        }
      }
    }
    Collections.sort(children);
    return children;
  }
}
