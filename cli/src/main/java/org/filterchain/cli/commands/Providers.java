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

/** Where the command looks for providers. */
public final class Providers {
  private Providers() {}

  public static Registry registry(List<String> pluginPaths, Map<String, String> environment)
      throws IOException {
    String home = System.getProperty("filterchain.home");
    Registry.Builder builder =
        Installation.withPlugins(home == null ? null : Path.of(home), environment);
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
