package org.filterchain.loading.units;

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
   * Each jar and subfolder of a folder is a plugin. But if only one jar in it is a plugin, then
   * whatever is not a plugin itself is taken for that jar's libraries.
   */
  private static List<PluginUnit> unitsAt(Path entry) throws IOException {
    if (!isFolderOfPlugins(entry)) {
      return List.of(unit(entry));
    }
    List<Path> children = children(entry);
    List<PluginUnit> units = new ArrayList<>();
    Path mainJar = mainJarAmong(children);
    if (mainJar != null) {
      List<Path> libraries =
          children.stream()
              .filter(child -> !child.equals(mainJar) && holdsLibraries(child))
              .toList();
      List<Path> jars = jarsOf(libraries);
      if (!jars.isEmpty()) {
        units.add(PluginUnit.of(entry, mainJar, jars));
        children.remove(mainJar);
        children.removeAll(libraries);
      }
    }
    children.forEach(child -> units.add(unit(child)));
    return units;
  }

  /** Returns the plugin that consists of a jar, or of all that is in a folder. */
  private static PluginUnit unit(Path location) {
    try {
      boolean isListed = !isJar(location) && ClassPathFile.isIn(location);
      List<Path> jars = jarsOf(List.of(location));
      Path mainJar =
          isJar(location) || (isListed && !jars.isEmpty())
              ? jars.get(0)
              : mainJarAmong(children(location));
      if (mainJar == null || !jars.remove(mainJar)) {
        return new PluginUnit(location, List.copyOf(jars), null, "");
      }
      return PluginUnit.of(location, mainJar, jars);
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
      for (Path jar : jarsOf(List.of(child))) {
        Set<String> published = PluginJars.published(jar);
        if (!published.stream().allMatch(PluginJars::isBuiltIn)) {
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
