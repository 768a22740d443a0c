package org.filterchain.cli.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.options.FlagGroup;
import org.filterchain.cli.options.Flags;
import org.filterchain.cli.options.Usage;
import org.filterchain.cli.options.UsageException;
import org.filterchain.cli.options.ValueType;
import org.filterchain.cli.plugins.Bundle;
import org.filterchain.cli.plugins.JavaRuntime;
import org.filterchain.cli.run.CommandRun;
import org.filterchain.cli.run.RegistryFactory;
import org.filterchain.loading.units.PluginPath;
import org.filterchain.loading.units.PluginUnit;
import org.filterchain.messages.FileNames;
import org.filterchain.messages.Suggestions;
import org.filterchain.text.FilterException;

/** {@code bundle}: writes a distribution with the plugins at hand, which needs no Java. */
final class BundleCommand implements Subcommand {
  private static final Flag ADD_MODULES =
      Flag.of(
          "add-modules",
          "MODULE,...",
          ValueType.TEXT,
          "More modules of the JDK, such as those that scripts use or that a plugin loads by"
              + " reflection.");

  @Override
  public Usage usage() {
    return Usage.of("bundle", "Write a distribution with the plugins at hand and its own Java.")
        .withOperands("FOLDER", ValueType.PATH, ValueType.PATH)
        .withDetails(
            "It holds the installed plugins, and those on the plugin path. Its Java is linked from"
                + " the JDK that runs this command, and so is for the same kind of system.")
        .withExample("--plugin-path plugins acme-tools")
        .withOptions(FlagGroup.main(ADD_MODULES));
  }

  @Override
  public void execute(CommandRun run) throws IOException {
    Path home = RegistryFactory.requireHome();
    Path folder = Path.of(run.arguments().operands().get(0));
    String[] content = folder.toAbsolutePath().toFile().list();
    if (content == null ? Files.exists(folder, LinkOption.NOFOLLOW_LINKS) : content.length > 0) {
      throw new UsageException(folder + " exists: name a new or empty folder");
    }
    if (!JavaRuntime.canLink()) {
      throw new UsageException(
          "bundle needs jlink and jdeps: run it from the archive's distribution, on a JDK");
    }
    Set<String> modules = requestedModules(run);
    List<PluginUnit> plugins =
        PluginPath.units(
            RegistryFactory.pluginPath(
                run.arguments().all(Flags.PLUGIN_PATH), run.terminal().environment()));
    for (PluginUnit plugin : plugins) {
      List<String> problems = RegistryFactory.problemsOf(plugin.location(), run.registry());
      if (!problems.isEmpty()) {
        throw new FilterException(
            "filterchain: no bundle is written, because a plugin is broken:\n  "
                + String.join("\n  ", problems));
      }
      run.progress().println("Adding " + FileNames.forMessage(plugin.location()));
      modules.addAll(JavaRuntime.modulesOf(plugin));
    }
    run.registry().problems().forEach(run.progress()::warn);
    run.progress().println("Linking Java " + Runtime.version().feature());
    Bundle.write(home, plugins, modules, folder);
    run.progress()
        .println("The command is " + FileNames.forMessage(folder.resolve("bin/filterchain")));
  }

  private static Set<String> requestedModules(CommandRun run) {
    Set<String> modules = new TreeSet<>();
    run.arguments().all(ADD_MODULES).forEach(list -> modules.addAll(List.of(list.split(",", -1))));
    Set<String> available = JavaRuntime.available();
    for (String module : modules) {
      if (!available.contains(module)) {
        throw new UsageException(
            "this JDK has no module \""
                + module
                + "\"."
                + Suggestions.didYouMean(module, available));
      }
    }
    return modules;
  }
}
