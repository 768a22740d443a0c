package org.filterchain.loading;

import java.io.IOException;
import java.lang.module.FindException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.filterchain.loading.units.PluginJars;
import org.filterchain.loading.units.PluginUnit;
import org.filterchain.loading.units.RecipeFile;
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.FileNames;
import org.filterchain.spi.Provider;
import org.jspecify.annotations.Nullable;

/**
 * The result of loading one plugin.
 *
 * @param loader null if the plugin is broken, or has only loose recipes
 * @param problem why it is broken; empty if it is not
 */
record Plugin(
    PluginUnit unit,
    @Nullable IsolatedClassLoader loader,
    List<RecipeFile> recipes,
    String problem) {
  /** Gives a plugin its class loader and its module layer. A failure is kept in the result. */
  static Plugin load(PluginUnit unit, HostModules host) {
    if (!unit.problem().isEmpty() || (unit.jars().isEmpty() && !unit.looseRecipes().isEmpty())) {
      return new Plugin(unit, null, unit.looseRecipes(), unit.problem());
    }
    IsolatedClassLoader loader = null;
    try {
      List<RecipeFile> recipes = new ArrayList<>(unit.looseRecipes());
      List<Path> jars = new ArrayList<>();
      boolean publishesClasses = false;
      for (Path jar : unit.jars()) {
        Set<String> published = published(jar, unit);
        publishesClasses |= !published.isEmpty();
        recipes.addAll(RecipeFile.inJar(jar));
        if (!host.hasModuleThatPublishes(published)) {
          jars.add(jar);
        }
      }
      if (!publishesClasses && !RecipeFile.anyIsRecipe(recipes)) {
        throw new IOException(
            jars.isEmpty()
                ? "it holds no jar"
                : "it publishes no "
                    + Provider.class.getName()
                    + " and no recipe: if it is a library, put it and its plugin in a subfolder of"
                    + " their own");
      }
      loader = IsolatedClassLoader.forPlugin(jars, host);
      if (publishesClasses) {
        PluginLayer.define(jars, loader, host);
      }
      return new Plugin(unit, loader, List.copyOf(recipes), "");
    } catch (IOException | RuntimeException e) {
      if (loader != null) {
        loader.release();
      }
      return new Plugin(unit, null, List.of(), describe(e));
    }
  }

  private static Set<String> published(Path jar, PluginUnit unit) throws IOException {
    try {
      return PluginJars.published(jar);
    } catch (IOException e) {
      throw jar.equals(unit.location())
          ? e
          : new IOException(jar.getFileName() + ": " + describe(e), e);
    }
  }

  private static String describe(Exception failure) {
    Throwable cause =
        failure instanceof FindException && failure.getCause() != null
            ? failure.getCause()
            : failure;
    String reason =
        FailureMessages.describe(cause)
            .replace(
                "Unsupported major.minor version", "it needs a newer Java: class file version");
    Matcher missingModule =
        Pattern.compile("Module ((?:java|jdk)\\.\\S+) not found").matcher(reason);
    if (missingModule.find()) {
      reason += FailureMessages.addJdkModule(missingModule.group(1));
    }
    return cause instanceof ZipException ? "it is not a valid jar: " + reason : reason;
  }

  String name() {
    return FileNames.forMessage(unit.location());
  }

  /** Returns whether a jar, given by its file name, is the plugin's own and not a library. */
  boolean isMainJar(String fileName) {
    return unit.mainJar() != null && unit.mainJar().toAbsolutePath().normalize().endsWith(fileName);
  }
}
