package org.filterchain.loading;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.ResolvedModule;
import java.net.URI;
import java.net.URL;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.filterchain.loading.recipes.Recipe;
import org.filterchain.loading.units.RecipeFile;
import org.filterchain.messages.FailureMessages;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Location;
import org.jspecify.annotations.Nullable;

/**
 * The recipes of the application and of its plugins. A file is read when its name is first asked
 * for. Thread-safe.
 */
final class RecipeIndex implements LazyServices<LoadedService.OfProvider> {
  private final List<Entry> entries = new ArrayList<>();

  /** A file, and what reading it has given. */
  private static final class Entry {
    final RecipeFile file;
    final @Nullable Plugin plugin;
    private boolean isRead;
    private LoadedService.@Nullable OfProvider recipe;
    private @Nullable ChainException failure;

    Entry(RecipeFile file, @Nullable Plugin plugin) {
      this.file = file;
      this.plugin = plugin;
    }

    /** Returns the recipe, or empty if this is another kind of file. */
    synchronized Optional<LoadedService.OfProvider> read() {
      if (!isRead) {
        isRead = true;
        try {
          recipe =
              file.startsWithRecipe()
                  ? new LoadedService.OfProvider(Recipe.read(file), plugin)
                  : null;
          if (recipe == null && !file.isLoose() && file.fileName().endsWith(".chain")) {
            // In a jar nothing else can use such a file.
            throw new ChainException(
                new Location(file.toString(), 0, 0), "it does not start with \"recipe\"");
          }
        } catch (ChainException e) {
          failure = e;
        } catch (IOException e) {
          failure =
              new ChainException(
                  new Location(file.toString(), 0, 0),
                  "cannot be read: " + FailureMessages.describe(e),
                  e);
        }
      }
      if (failure != null) {
        throw new ChainException(failure.problem(), failure);
      }
      return Optional.ofNullable(recipe);
    }
  }

  RecipeIndex(Catalog.SearchLocations locations, List<Plugin> plugins) {
    for (Path jar : hostJars(locations)) {
      try {
        RecipeFile.inJar(jar).forEach(file -> entries.add(new Entry(file, null)));
      } catch (IOException e) {
        // The application's own loader has a kind of jar that only it can read.
      }
    }
    for (Plugin plugin : plugins) {
      for (RecipeFile file : plugin.recipes()) {
        entries.add(new Entry(file, plugin));
      }
    }
  }

  /** Returns the application's jars and folders that may have recipes. */
  private static Set<Path> hostJars(Catalog.SearchLocations locations) {
    List<String> uris = new ArrayList<>();
    for (ClassLoader loader : locations.loaders()) {
      try {
        for (URL folder : Collections.list(loader.getResources(RecipeFile.FOLDER))) {
          uris.add(
              folder
                  .toString()
                  .replaceFirst("META-INF/filterchain/?$", "")
                  .replaceFirst("^jar:(.*)!/$", "$1"));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    for (ModuleLayer layer : locations.layers()) {
      uris.addAll(locationsOf(layer));
    }
    // In a linked image, a class loader finds no folders.
    ModuleLayer own = RecipeIndex.class.getModule().getLayer();
    if (own != null && locations.loaders().contains(RecipeIndex.class.getClassLoader())) {
      locationsOf(own).stream().filter(uri -> uri.startsWith("jrt:")).forEach(uris::add);
    }
    Set<Path> jars = new LinkedHashSet<>();
    for (String uri : uris) {
      try {
        jars.add(Path.of(URI.create(uri.replace(" ", "%20"))));
      } catch (IllegalArgumentException | FileSystemNotFoundException e) {
        // No file system has this kind of URL.
      }
    }
    return jars;
  }

  private static List<String> locationsOf(ModuleLayer layer) {
    List<String> uris = new ArrayList<>();
    for (ResolvedModule module : layer.configuration().modules()) {
      if (!JdkModules.contains(module.name())) {
        module.reference().location().ifPresent(uri -> uris.add(uri.toString()));
      }
    }
    return uris;
  }

  @Override
  public List<LoadedService.OfProvider> named(String name) {
    List<LoadedService.OfProvider> found = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry.file.name().equalsIgnoreCase(name)) {
        entry.read().ifPresent(found::add);
      }
    }
    return found;
  }

  @Override
  public List<LoadedService.OfProvider> all(Consumer<String> problems) {
    List<LoadedService.OfProvider> found = new ArrayList<>();
    for (Entry entry : entries) {
      try {
        entry.read().ifPresent(found::add);
      } catch (ChainException e) {
        problems.accept((entry.plugin == null ? "" : entry.plugin.name() + ": ") + e.getMessage());
      }
    }
    return found;
  }

  /** Returns a file that would have a name if it were a recipe. */
  Optional<RecipeFile> fileNamed(String name) {
    return entries.stream()
        .map(entry -> entry.file)
        .filter(file -> file.name().equalsIgnoreCase(name))
        .findFirst();
  }
}
