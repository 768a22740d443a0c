package org.filterchain.cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.filterchain.Registry;
import org.filterchain.cli.options.Flags;
import org.filterchain.cli.options.UsageException;
import org.filterchain.installation.Installation;
import org.filterchain.tasks.process.Invocation;

/** Builds the registry: the installation's providers, and the plugins on the plugin path. */
public final class RegistryFactory {
  private RegistryFactory() {}

  /** Takes the values of {@code --plugin-path}, each of which may list several paths. */
  public static Registry registry(List<String> pluginPaths, Map<String, String> environment)
      throws IOException {
    Registry.Builder builder =
        Installation.withPlugins(Invocation.commandHome().map(Path::of).orElse(null), environment);
    for (String paths : pluginPaths) {
      for (Path path : Installation.split(paths)) {
        if (!Files.exists(path)) {
          throw new UsageException(Flags.PLUGIN_PATH + " " + path + ": no such file or folder");
        }
        builder.addPlugins(path);
      }
    }
    return builder.build();
  }
}
