package org.filterchain.cli.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.filterchain.Registry;
import org.filterchain.cli.help.Reference;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.options.FlagGroup;
import org.filterchain.cli.options.Usage;
import org.filterchain.cli.options.UsageException;
import org.filterchain.cli.options.ValueType;
import org.filterchain.cli.plugins.PluginFolder;
import org.filterchain.cli.run.CommandRun;
import org.filterchain.cli.run.RegistryFactory;
import org.filterchain.cli.terminal.Page;
import org.filterchain.installation.Downloader;
import org.filterchain.installation.Installation;
import org.filterchain.loading.units.PluginJars;
import org.filterchain.loading.units.PluginPath;
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.FileNames;
import org.filterchain.text.FilterException;

/** {@code install}: gets a plugin and its libraries by their Maven coordinates. */
final class InstallCommand implements Subcommand {
  private static final Flag INTO =
      Flag.of(
          "into",
          "FOLDER",
          ValueType.PATH,
          "The folder of plugins. Default: the installation's plugins/.");
  private static final Flag REPOSITORY =
      Flag.of(
          "repository",
          "[ID::]URL",
          ValueType.PATH,
          "Search this Maven repository, or folder, first. The id selects the credentials in the"
              + " settings. Repeatable.");
  private static final Flag SETTINGS =
      Flag.of("settings", "FILE", ValueType.PATH, "Maven's settings. Default: ~/.m2/settings.xml.");

  @Override
  public Usage usage() {
    return Usage.of("install", "Get a plugin and its libraries from a Maven repository.")
        .withOperands("GROUP:ARTIFACT:VERSION", ValueType.TEXT, ValueType.TEXT)
        .withDetails(
            "It follows the mirrors, proxies, credentials and offline mode of Maven's settings, and"
                + " verifies checksums. Another version of the plugin is replaced whole or not at"
                + " all.")
        .withExample("com.example:text-tools:1.0.0")
        .withOptions(FlagGroup.main(INTO, REPOSITORY, SETTINGS));
  }

  @Override
  public void execute(CommandRun run) throws IOException {
    Path home = RegistryFactory.requireHome();
    Path plugins = run.arguments().one(INTO).map(Path::of).orElse(home.resolve("plugins"));
    if (Files.exists(plugins) && !PluginPath.isFolderOfPlugins(plugins)) {
      throw new UsageException(INTO + " " + plugins + ": that is not a folder of plugins");
    }
    if (Files.exists(plugins) && !Files.isWritable(plugins)) {
      throw new UsageException(
          plugins
              + " is not writable: name another folder in "
              + INTO
              + ", and put it on FILTERCHAIN_PLUGIN_PATH");
    }
    String coordinates = run.arguments().operands().get(0);
    Downloader.Result plugin = download(coordinates, home, run);
    Map<String, String> added = namesAddedBy(plugin.jars(), coordinates, home);
    Path folder = PluginFolder.install(plugin, plugins);
    run.terminal()
        .print("Installed " + plugin.coordinates() + " in " + FileNames.forMessage(folder) + "\n");
    run.terminal().print(new Page(run.terminal().columns()).table(2, added).toString());
    warnOfClashes(plugins, folder, run);
  }

  private static Downloader.Result download(String coordinates, Path home, CommandRun run)
      throws IOException {
    Path settings = run.arguments().one(SETTINGS).map(Path::of).orElse(null);
    if (settings != null && !Files.isRegularFile(settings)) {
      throw new UsageException(SETTINGS + " " + settings + ": no such file");
    }
    Downloader.Request request =
        new Downloader.Request(
            coordinates,
            run.arguments().all(REPOSITORY),
            settings,
            run.terminal().environment(),
            run.terminal().err()::println);
    try {
      return Installation.download(home, request)
          .orElseThrow(
              () ->
                  new UsageException(
                      "install needs the folder optional/installer, which this distribution"
                          + " lacks"));
    } catch (IllegalArgumentException e) {
      throw new UsageException(FailureMessages.describe(e));
    } catch (IOException e) {
      throw new FilterException("filterchain: " + e.getMessage(), e);
    }
  }

  /** Loads the plugin by itself, and returns the summary of each name. It must not be broken. */
  private static Map<String, String> namesAddedBy(List<Path> jars, String coordinates, Path home)
      throws IOException {
    Path jar = jars.get(0);
    String refusal = "filterchain: " + coordinates + " is not installed, because ";
    if (!holdsPlugin(jar)) {
      throw new FilterException(refusal + "its jar holds no Filterchain plugin");
    }
    try (Registry without = Installation.modules(home).build();
        Registry with =
            Installation.modules(home).addPlugin(jar, jars.subList(1, jars.size())).build()) {
      List<String> problems = RegistryFactory.problemsOf(jar, with);
      if (!problems.isEmpty()) {
        throw new FilterException(refusal + "it is broken:\n  " + String.join("\n  ", problems));
      }
      return Reference.added(without, with);
    }
  }

  private static boolean holdsPlugin(Path jar) {
    try {
      return PluginJars.holdsPlugin(jar);
    } catch (IOException e) {
      return false;
    }
  }

  private static void warnOfClashes(Path plugins, Path folder, CommandRun run) throws IOException {
    try (Registry registry =
        Installation.withPlugins(RegistryFactory.requireHome(), run.terminal().environment())
            .addPlugins(plugins)
            .build()) {
      registry.problems().stream()
          .filter(
              problem ->
                  problem.startsWith("\"")
                      && problem.contains(String.valueOf(folder.getFileName())))
          .forEach(run.progress()::warn);
    }
  }
}
