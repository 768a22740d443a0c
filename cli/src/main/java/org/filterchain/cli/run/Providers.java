package org.filterchain.cli.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.filterchain.Registry;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.options.UsageException;
import org.filterchain.installation.Installation;
import org.filterchain.tasks.process.Invocation;

/** Where the command looks for providers. */
public final class Providers {
  private Providers() {}

  public static Registry registry(List<String> pluginPaths, Map<String, String> environment)
      throws IOException {
    Registry.Builder builder =
        Installation.withPlugins(Invocation.commandHome().map(Path::of).orElse(null), environment);
    for (String paths : pluginPaths) {
      for (Path path : Installation.split(paths)) {
        if (!Files.exists(path)) {
          throw new UsageException(Flag.PLUGIN_PATH + " " + path + ": no such file or folder");
        }
        builder.addPlugins(path);
      }
    }
    return builder.build();
  }
}
