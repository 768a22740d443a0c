package org.filterchain.cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.filterchain.Registry;
import org.filterchain.cli.options.Flags;
import org.filterchain.cli.options.UsageException;
import org.filterchain.installation.Installation;
import org.filterchain.messages.FileNames;
import org.filterchain.tasks.process.Invocation;
import org.jspecify.annotations.Nullable;

/** Builds the registry: the installation's providers, and the plugins on the plugin path. */
public final class RegistryFactory {
  private RegistryFactory() {}

  /** Takes the values of {@code --plugin-path}, each of which may list several paths. */
  public static Registry registry(List<String> pluginPaths, Map<String, String> environment)
      throws IOException {
    Registry.Builder builder = Installation.modules(home());
    for (Path entry : pluginPath(pluginPaths, environment)) {
      builder.addPlugins(entry);
    }
    return builder.build();
  }

  /** Returns the whole plugin path: the installation's, and then those values. */
  public static List<Path> pluginPath(List<String> pluginPaths, Map<String, String> environment) {
    List<Path> entries = new ArrayList<>(Installation.pluginPath(home(), environment));
    for (String paths : pluginPaths) {
      for (Path path : Installation.split(paths)) {
        if (!Files.exists(path)) {
          throw new UsageException(Flags.PLUGIN_PATH + " " + path + ": no such file or folder");
        }
        entries.add(path);
      }
    }
    return entries;
  }

  /** Returns why the plugin at a location is broken, in whole or in part. */
  public static List<String> problemsOf(Path plugin, Registry registry) {
    String start = FileNames.forMessage(plugin) + ": ";
    return registry.problems().stream().filter(problem -> problem.startsWith(start)).toList();
  }

  /** Returns the folder of the distribution, which only its launcher knows. */
  public static Path requireHome() {
    Path home = home();
    if (home == null) {
      throw new UsageException("this needs a distribution: start it with bin/filterchain");
    }
    return home;
  }

  private static @Nullable Path home() {
    return Invocation.commandHome().map(Path::of).orElse(null);
  }
}
