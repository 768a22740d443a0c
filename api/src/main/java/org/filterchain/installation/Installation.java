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
import java.util.Optional;
import java.util.ServiceLoader;
import org.filterchain.Registry;
import org.filterchain.loading.ContextClassLoader;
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
    return home == null ? builder : builder.fallback(loaderOf(home.resolve("optional")));
  }

  /**
   * Like {@link #modules}, and adds the plugins in the distribution's {@code plugins} folder and on
   * {@code FILTERCHAIN_PLUGIN_PATH}.
   */
  public static Registry.Builder withPlugins(@Nullable Path home, Map<String, String> environment)
      throws IOException {
    Registry.Builder builder = modules(home);
    pluginPath(home, environment).forEach(builder::addPlugins);
    return builder;
  }

  /** Returns the distribution's {@code plugins} folder, and the entries of that variable. */
  public static List<Path> pluginPath(@Nullable Path home, Map<String, String> environment) {
    List<Path> entries = split(environment.getOrDefault("FILTERCHAIN_PLUGIN_PATH", ""));
    if (home != null && Files.isDirectory(home.resolve("plugins"))) {
      entries.add(0, home.resolve("plugins"));
    }
    return entries;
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

  /**
   * Downloads a plugin with the distribution's installer, which nothing else loads.
   *
   * @return empty if the distribution has no installer
   */
  public static Optional<Downloader.Result> download(Path home, Downloader.Request request)
      throws IOException {
    ClassLoader loader = loaderOf(home.resolve("optional/installer"));
    Optional<Downloader> downloader = ServiceLoader.load(Downloader.class, loader).findFirst();
    return downloader.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ContextClassLoader(loader).call(() -> downloader.get().download(request)));
  }

  /** Returns the jars that lie directly in a folder, which may be missing. */
  public static List<Path> jarsIn(Path folder) {
    File[] files = requireNonNullElse(folder.toFile().listFiles(), new File[0]);
    Arrays.sort(files);
    List<Path> jars = new ArrayList<>();
    for (File file : files) {
      if (file.getName().endsWith(".jar")) {
        jars.add(file.toPath());
      }
    }
    return jars;
  }

  private static ClassLoader loaderOf(Path folder) throws IOException {
    List<URL> jars = new ArrayList<>();
    for (Path jar : jarsIn(folder)) {
      jars.add(jar.toFile().toURI().toURL());
    }
    return new URLClassLoader(jars.toArray(new URL[0]), Installation.class.getClassLoader());
  }
}
