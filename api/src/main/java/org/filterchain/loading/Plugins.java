package org.filterchain.loading;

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
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.filterchain.messages.FileNames;
import org.filterchain.messages.Reasons;
import org.filterchain.spi.Format;
import org.filterchain.spi.Provider;

/** Finds the plugins on a path, and loads each with a loader of its own. */
final class Plugins {
  /** What a plugin can publish. */
  static final List<String> SERVICES = List.of(Provider.class.getName(), Format.class.getName());

  private static final String SERVICE_FILES = "META-INF/services/";

  private Plugins() {}

  static List<Plugin> load(List<Path> pluginPath) {
    List<Plugin> plugins = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path entry : pluginPath) {
      try {
        for (Path plugin : pluginsAt(entry)) {
          if (seen.add(Files.exists(plugin) ? plugin.toRealPath() : plugin)) {
            plugins.add(loadOne(plugin));
          }
        }
      } catch (IOException e) {
        plugins.add(new Plugin(FileNames.shown(entry), null, Reasons.describe(e)));
      }
    }
    return plugins;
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

  private static Plugin loadOne(Path plugin) {
    String name = FileNames.shown(plugin);
    IsolatedClassLoader loader = null;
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
      loader = new IsolatedClassLoader(jars, List.of());
      PluginLayer.define(jars, loader);
      return new Plugin(name, loader, "");
    } catch (IOException | RuntimeException e) {
      Throwable cause = e instanceof FindException && e.getCause() != null ? e.getCause() : e;
      String what = cause instanceof ZipException ? "it is no valid jar: " : "";
      String why =
          Reasons.describe(cause)
              .replace(
                  "Unsupported major.minor version", "it needs a newer Java: class file version");

      Matcher lacking = Pattern.compile("Module ((?:java|jdk)\\.\\S+) not found").matcher(why);
      why += lacking.find() ? Reasons.addJdkModule(lacking.group(1)) : "";
      if (loader != null) {
        loader.release();
      }
      return new Plugin(name, null, what + why);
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
    return SERVICES.stream()
            .anyMatch(service -> Files.exists(folder.resolve(SERVICE_FILES + service)))
        || Files.exists(folder.resolve("module-info.class"));
  }

  private static boolean publishes(List<Path> jars) throws IOException {
    for (Path jar : jars) {
      for (String service : SERVICES) {
        if (PluginLayer.containsFile(jar, SERVICE_FILES + service)) {
          return true;
        }
      }
      if (PluginLayer.isProvidingModule(jar)) {
        return true;
      }
    }
    return false;
  }
}
