package org.filterchain.loading;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import org.filterchain.loading.units.PluginPath;
import org.filterchain.loading.units.PluginUnit;
import org.filterchain.spi.Format;
import org.filterchain.spi.Provider;
import org.jspecify.annotations.Nullable;

/**
 * The implementation of {@code Registry}: the providers and formats that it has found, and the
 * class loaders that it has opened and must close. Thread-safe.
 */
public final class Catalog implements AutoCloseable {
  private final SearchLocations locations;
  private final List<Plugin> plugins = new ArrayList<>();
  private final RecipeIndex recipes;
  private final ServiceIndex<LoadedService.OfProvider> providers;
  private @Nullable ServiceIndex<LoadedService.OfFormat> formats;

  /** Held weakly, so that a discarded chain's class loader can be collected before the catalog. */
  private final Set<IsolatedClassLoader> openedLoaders =
      Collections.newSetFromMap(new WeakHashMap<>());

  private boolean closed;

  /**
   * Where to look for providers and formats.
   *
   * @param providers instances that the application supplies directly, as are {@code formats}
   * @param pluginPath plugins, and folders of plugins
   * @param units plugins whose jars the application has listed
   * @param fallback searched only when the application does not supply a requested name, or when
   *     all services are listed
   */
  public record SearchLocations(
      List<Provider> providers,
      List<Format> formats,
      List<ClassLoader> loaders,
      List<ModuleLayer> layers,
      List<Path> pluginPath,
      List<PluginUnit> units,
      @Nullable ClassLoader fallback) {}

  /** Loads the plugins, and searches for providers. */
  public Catalog(SearchLocations locations) {
    this.locations = locations;
    List<PluginUnit> units = new ArrayList<>(PluginPath.units(locations.pluginPath()));
    units.addAll(locations.units());
    for (PluginUnit unit : units) {
      Plugin plugin = Plugin.load(unit, new HostModules(loadersWith(List.of())));
      plugins.add(plugin);
      if (plugin.loader() != null) {
        openedLoaders.add(plugin.loader());
      }
    }
    this.recipes = new RecipeIndex(locations, plugins);
    this.providers =
        new ServiceIndex<>(
            Provider.class,
            LoadedService.OfProvider::new,
            locations.providers(),
            locations,
            plugins,
            recipes);
  }

  /** Returns the providers. */
  public ServiceIndex<LoadedService.OfProvider> providers() {
    return providers;
  }

  /** Returns the formats. They are loaded on first use, since most chains need none. */
  public synchronized ServiceIndex<LoadedService.OfFormat> formats() {
    if (formats == null) {
      formats =
          new ServiceIndex<>(
              Format.class,
              LoadedService.OfFormat::new,
              locations.formats(),
              locations,
              plugins,
              new LazyServices<>() {});
    }
    return formats;
  }

  /** Returns a class loader that searches a class path, and then all of this catalog's loaders. */
  public synchronized ClassLoader loader(List<Path> classPath) {
    if (closed) {
      throw new IllegalStateException("the registry is closed");
    }
    IsolatedClassLoader loader = IsolatedClassLoader.forClassPath(classPath, searchedLoaders());
    openedLoaders.add(loader);
    return loader;
  }

  RecipeIndex recipes() {
    return recipes;
  }

  List<ClassLoader> searchedLoaders() {
    return loadersWith(plugins);
  }

  private List<ClassLoader> loadersWith(List<Plugin> included) {
    Set<@Nullable ClassLoader> all = new LinkedHashSet<>(locations.loaders());
    locations
        .layers()
        .forEach(layer -> layer.modules().forEach(module -> all.add(module.getClassLoader())));
    included.forEach(plugin -> all.add(plugin.loader()));
    all.add(locations.fallback());
    all.remove(null);
    return List.copyOf(all);
  }

  @Override
  public synchronized void close() {
    closed = true;
    openedLoaders.forEach(IsolatedClassLoader::release);
    openedLoaders.clear();
  }
}
