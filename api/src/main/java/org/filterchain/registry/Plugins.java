package org.filterchain.registry;

import java.io.IOException;
import java.lang.module.FindException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipException;
import org.filterchain.names.Causes;
import org.filterchain.names.FileNames;
import org.filterchain.spi.Provider;

/** Finds the plugins on a path, and loads each with a loader of its own. */
final class Plugins {
  private static final String SERVICES = "META-INF/services/" + Provider.class.getName();

  private Plugins() {}

  /** Adds each plugin's providers or problem to the findings, and returns the loaders. */
  static List<IsolatedLoader> load(List<Path> pluginPath, Findings findings) {
    List<IsolatedLoader> loaders = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path entry : pluginPath) {
      try {
        for (Path plugin : pluginsAt(entry)) {
          if (seen.add(Files.exists(plugin) ? plugin.toRealPath() : plugin)) {
            loadOne(plugin, findings).ifPresent(loaders::add);
          }
        }
      } catch (IOException e) {
        findings.problems.add(FileNames.shown(entry) + ": " + Causes.describe(e));
      }
    }
    return loaders;
  }

  /**
   * A folder is one plugin if it holds a jar that publishes nothing beside one that does, for that
   * is a library. Otherwise each jar and folder in it is a plugin.
   */
  private static List<Path> pluginsAt(Path entry) throws IOException {
    if (!Files.isDirectory(entry) || isClassFolder(entry)) {
      return List.of(entry);
    }
    List<Path> children = children(entry);
    int publishers = 0;
    int libraries = 0;
    for (Path child : children) {
      try {
        if (!publishes(jarsOf(child))) {
          libraries += jarsOf(child).isEmpty() ? 0 : 1;
        } else {
          publishers += Files.isDirectory(child) ? 2 : 1;
        }
      } catch (IOException | RuntimeException e) {
        // A broken jar is a plugin of its own, so that it harms no neighbour. Loading reports it.
        return children;
      }
    }
    return publishers == 1 && libraries > 0 ? List.of(entry) : children;
  }

  private static Optional<IsolatedLoader> loadOne(Path plugin, Findings findings) {
    String name = FileNames.shown(plugin);
    IsolatedLoader loader = null;
    try {
      List<Path> jars = jarsOf(plugin);
      if (!publishes(jars)) {
        throw new IOException(
            jars.isEmpty()
                ? "it holds no jar"
                : "it publishes no "
                    + Provider.class.getName()
                    + ": if it is a library, put it in one folder with its plugin");
      }
      loader = new IsolatedLoader(jars, List.of());
      PluginLayer.define(jars, loader);
      findings.searchOnly(loader, name);
      return Optional.of(loader);
    } catch (IOException | RuntimeException e) {
      Throwable cause = e instanceof FindException && e.getCause() != null ? e.getCause() : e;
      String what = cause instanceof ZipException ? "it is no valid jar: " : "";
      String why =
          Causes.describe(cause)
              .replace(
                  "Unsupported major.minor version", "it needs a newer Java: class file version");
      findings.problems.add(name + ": " + what + why);
      if (loader != null) {
        loader.release();
      }
      return Optional.empty();
    }
  }

  private static List<Path> jarsOf(Path plugin) throws IOException {
    if (!Files.isDirectory(plugin) || isClassFolder(plugin)) {
      return List.of(plugin);
    }
    List<Path> jars = new ArrayList<>();
    for (Path child : children(plugin)) {
      jars.addAll(
          Files.isSymbolicLink(child) && Files.isDirectory(child) ? List.of() : jarsOf(child));
    }
    return jars;
  }

  /** Returns the jars and folders in a folder. Hidden ones, and notes beside them, are left. */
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

  private static boolean isClassFolder(Path folder) {
    return Files.exists(folder.resolve(SERVICES))
        || Files.exists(folder.resolve("module-info.class"));
  }

  private static boolean publishes(List<Path> jars) throws IOException {
    for (Path jar : jars) {
      if (PluginLayer.holds(jar, SERVICES) || PluginLayer.isProvidingModule(jar)) {
        return true;
      }
    }
    return false;
  }
}
