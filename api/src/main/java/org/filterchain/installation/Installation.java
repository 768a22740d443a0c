package org.filterchain.installation;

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
import org.jspecify.annotations.Nullable;

/**
 * Sets up the registry of an unpacked distribution, for both the command and the Ant integration.
 */
public final class Installation {
  private Installation() {}

  /**
   * Returns a builder with the providers that this API's class loader sees, and with the jars in
   * the distribution's {@code optional} folder as the fallback.
   *
   * @param home the distribution's folder; null if there is none
   */
  public static Registry.Builder modules(@Nullable Path home) throws IOException {
    Registry.Builder builder = Registry.builder().addInstalled();
    return home == null ? builder : builder.fallback(jarsIn(home.resolve("optional").toFile()));
  }

  /**
   * Like {@link #modules}, and adds the plugins in the distribution's {@code plugins} folder and on
   * {@code FILTERCHAIN_PLUGIN_PATH}.
   */
  public static Registry.Builder withPlugins(@Nullable Path home, Map<String, String> environment)
      throws IOException {
    Registry.Builder builder = modules(home);
    if (home != null && Files.isDirectory(home.resolve("plugins"))) {
      builder.addPlugins(home.resolve("plugins"));
    }
    split(environment.getOrDefault("FILTERCHAIN_PLUGIN_PATH", "")).forEach(builder::addPlugins);
    return builder;
  }

  /** Splits a plugin path. An empty entry is left out: it would mean the working folder. */
  public static List<Path> split(String paths) {
    List<Path> entries = new ArrayList<>();
    for (String entry : paths.split(File.pathSeparator, -1)) {
      if (!entry.isEmpty()) {
        entries.add(Path.of(entry));
      }
    }
    return entries;
  }

  private static ClassLoader jarsIn(File folder) throws IOException {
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
