package org.filterchain.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.filterchain.Registry;

/** Where the command looks for providers. */
final class Installation {
  private Installation() {}

  static Registry registry(List<String> pluginPaths, Map<String, String> environment)
      throws IOException {
    Registry.Builder builder = Registry.builder().addInstalled();
    String home = System.getProperty("filterchain.home");
    if (home != null) {
      builder.fallback(optionalModules(new File(home, "optional")));
      Path plugins = Path.of(home, "plugins");
      if (Files.isDirectory(plugins)) {
        builder.addPlugins(plugins);
      }
    }
    for (String paths : pluginPaths) {
      for (Path path : split(paths)) {
        if (!Files.exists(path)) {
          throw new UsageException(Flag.PLUGIN_PATH + " " + path + ": no such file or folder");
        }
        builder.addPlugins(path);
      }
    }
    for (Path path : split(environment.getOrDefault("FILTERCHAIN_PLUGIN_PATH", ""))) {
      builder.addPlugins(path);
    }
    return builder.build();
  }

  /** An empty entry is left out: on a class path it would mean the working folder. */
  private static List<Path> split(String paths) {
    List<Path> entries = new ArrayList<>();
    for (String entry : paths.split(File.pathSeparator, -1)) {
      if (!entry.isEmpty()) {
        entries.add(Path.of(entry));
      }
    }
    return entries;
  }

  private static ClassLoader optionalModules(File folder) throws IOException {
    List<URL> jars = new ArrayList<>();
    File[] files = requireNonNullElse(folder.listFiles(), new File[0]);
    Arrays.sort(files);
    for (File file : files) {
      if (file.getName().endsWith(".jar")) {
        jars.add(file.toURI().toURL());
      }
    }
    return new URLClassLoader(jars.toArray(new URL[0]), Installation.class.getClassLoader());
  }
}
