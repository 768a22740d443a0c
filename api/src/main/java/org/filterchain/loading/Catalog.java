package org.filterchain.loading;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import org.filterchain.spi.Format;
import org.filterchain.spi.Provider;
import org.jspecify.annotations.Nullable;

/** All that a registry has found, and the class loaders that it has opened. Thread-safe. */
public final class Catalog implements AutoCloseable {
  private final SearchLocations locations;
  private final List<Plugin> plugins;
  private final ServiceIndex<LoadedService.OfProvider> providers;
  private @Nullable ServiceIndex<LoadedService.OfFormat> formats;

  /** Weak, so that the loader of a chain that is no longer used can go before the catalog does. */
  private final Set<IsolatedClassLoader> opened = Collections.newSetFromMap(new WeakHashMap<>());

  private boolean closed;

  /**
   * Where to look.
   *
   * @param pluginPath plugins, and folders of them
   * @param fallback searched only once a name is asked for that the application does not supply
   */
  public record SearchLocations(
      List<Provider> providers,
      List<Format> formats,
      List<ClassLoader> loaders,
      List<ModuleLayer> layers,
      List<Path> pluginPath,
      @Nullable ClassLoader fallback) {}

  /** Loads the plugins, and searches for providers. */
  public Catalog(SearchLocations locations) {
    this.locations = locations;
    this.plugins =
        locations.pluginPath().isEmpty() ? List.of() : Plugins.load(locations.pluginPath());
    for (Plugin plugin : plugins) {
      if (plugin.loader() != null) {
        opened.add(plugin.loader());
      }
    }
    this.providers =
        new ServiceIndex<>(
            Provider.class,
            LoadedService.OfProvider::new,
            locations.providers(),
            locations,
            plugins);
  }

  /** Returns the providers. */
  public ServiceIndex<LoadedService.OfProvider> providers() {
    return providers;
  }

  /** Returns the formats. Most chains need none, so they are searched for only now. */
  public synchronized ServiceIndex<LoadedService.OfFormat> formats() {
    if (formats == null) {
      formats =
          new ServiceIndex<>(
              Format.class, LoadedService.OfFormat::new, locations.formats(), locations, plugins);
    }
    return formats;
  }

  /** Returns a loader of some paths first, and then of everything that this catalog searches. */
  public synchronized ClassLoader loader(List<Path> classPath) {
    if (closed) {
      throw new IllegalStateException("the registry is closed");
    }
    IsolatedClassLoader loader = new IsolatedClassLoader(classPath, searchedLoaders());
    opened.add(loader);
    return loader;
  }

  List<ClassLoader> searchedLoaders() {
    Set<@Nullable ClassLoader> all = new LinkedHashSet<>(locations.loaders());
    locations
        .layers()
        .forEach(layer -> layer.modules().forEach(module -> all.add(module.getClassLoader())));
    plugins.forEach(plugin -> all.add(plugin.loader()));
    all.add(locations.fallback());
    all.remove(null);
    return List.copyOf(all);
  }

  @Override
  public synchronized void close() {
    closed = true;
    opened.forEach(IsolatedClassLoader::release);
    opened.clear();
  }
}
