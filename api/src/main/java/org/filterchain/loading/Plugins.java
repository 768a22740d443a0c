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
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.FileNames;
import org.filterchain.spi.Format;
import org.filterchain.spi.Provider;

/** Finds the plugins on a path, and loads each with a loader of its own. */
final class Plugins {
  /** The service types that a plugin can provide. */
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
        plugins.add(new Plugin(FileNames.forMessage(entry), null, FailureMessages.describe(e)));
      }
    }
    return plugins;
  }

  /**
   * Returns the plugins at one entry of the plugin path. A folder is a single plugin if exactly one
   * jar directly in it provides services, no subfolder does, and it also has other jars, which are
   * taken to be that plugin's libraries. Otherwise each jar and subfolder is a separate plugin.
   */
  private static List<Path> pluginsAt(Path entry) throws IOException {
    if (!Files.isDirectory(entry) || isClassFolder(entry)) {
      return List.of(entry);
    }
    List<Path> children = children(entry);
    int providingJars = 0;
    boolean hasProvidingFolder = false;
    boolean hasLibraries = false;
    for (Path child : children) {
      try {
        if (!providesServices(jarsOf(child))) {
          hasLibraries |= !jarsOf(child).isEmpty();
        } else if (Files.isDirectory(child)) {
          hasProvidingFolder = true;
        } else {
          providingJars++;
        }
      } catch (IOException | RuntimeException e) {
        // Treat each child as a separate plugin, so that the broken jar does not take the others
        // down with it. The error is reported when that jar is loaded.
        return children;
      }
    }
    return providingJars == 1 && !hasProvidingFolder && hasLibraries ? List.of(entry) : children;
  }

  private static Plugin loadOne(Path plugin) {
    String name = FileNames.forMessage(plugin);
    IsolatedClassLoader loader = null;
    try {
      List<Path> jars = jarsOf(plugin);
      if (!providesServices(jars)) {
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
      String prefix = cause instanceof ZipException ? "it is not a valid jar: " : "";
      String reason =
          FailureMessages.describe(cause)
              .replace(
                  "Unsupported major.minor version", "it needs a newer Java: class file version");

      Matcher missingModule =
          Pattern.compile("Module ((?:java|jdk)\\.\\S+) not found").matcher(reason);
      if (missingModule.find()) {
        reason += FailureMessages.addJdkModule(missingModule.group(1));
      }
      if (loader != null) {
        loader.release();
      }
      return new Plugin(name, null, prefix + reason);
    }
  }

  private static List<Path> jarsOf(Path plugin) throws IOException {
    if (!Files.isDirectory(plugin) || isClassFolder(plugin)) {
      return List.of(plugin);
    }
    List<Path> jars = new ArrayList<>();
    for (Path child : children(plugin)) {
      boolean isLinkToFolder = Files.isSymbolicLink(child) && Files.isDirectory(child);
      if (!isLinkToFolder) {
        jars.addAll(jarsOf(child));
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

  private static boolean isClassFolder(Path folder) {
    return SERVICES.stream()
            .anyMatch(service -> Files.exists(folder.resolve(SERVICE_FILES + service)))
        || Files.exists(folder.resolve("module-info.class"));
  }

  private static boolean providesServices(List<Path> jars) throws IOException {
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
