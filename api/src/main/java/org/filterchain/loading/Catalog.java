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
  private final Places places;
  private final List<Plugin> plugins;
  private final ServiceIndex<Published.OfProvider> providers;
  private @Nullable ServiceIndex<Published.OfFormat> formats;

  /** Weak, so that the loader of a chain that is no longer used can go before the catalog does. */
  private final Set<IsolatedLoader> opened = Collections.newSetFromMap(new WeakHashMap<>());

  private boolean closed;

  /**
   * Where to look.
   *
   * @param pluginPath plugins, and folders of them
   * @param fallback searched only once a name is asked for that the application does not supply
   */
  public record Places(
      List<Provider> providers,
      List<Format> formats,
      List<ClassLoader> loaders,
      List<ModuleLayer> layers,
      List<Path> pluginPath,
      @Nullable ClassLoader fallback) {}

  /** Loads the plugins, and searches for providers. */
  public Catalog(Places places) {
    this.places = places;
    this.plugins = places.pluginPath().isEmpty() ? List.of() : Plugins.load(places.pluginPath());
    for (Plugin plugin : plugins) {
      if (plugin.loader() != null) {
        opened.add(plugin.loader());
      }
    }
    this.providers =
        new ServiceIndex<>(
            Provider.class, Published.OfProvider::new, places.providers(), places, plugins);
  }

  /** Returns the providers. */
  public ServiceIndex<Published.OfProvider> providers() {
    return providers;
  }

  /** Returns the formats. Most chains need none, so they are searched for only now. */
  public synchronized ServiceIndex<Published.OfFormat> formats() {
    if (formats == null) {
      formats =
          new ServiceIndex<>(
              Format.class, Published.OfFormat::new, places.formats(), places, plugins);
    }
    return formats;
  }

  /** Returns a loader of some paths first, and then of everything that this catalog searches. */
  public synchronized ClassLoader loader(List<Path> classPath) {
    if (closed) {
      throw new IllegalStateException("the registry is closed");
    }
    IsolatedLoader loader = new IsolatedLoader(classPath, searchedLoaders());
    opened.add(loader);
    return loader;
  }

  List<ClassLoader> searchedLoaders() {
    Set<@Nullable ClassLoader> all = new LinkedHashSet<>(places.loaders());
    places
        .layers()
        .forEach(layer -> layer.modules().forEach(module -> all.add(module.getClassLoader())));
    plugins.forEach(plugin -> all.add(plugin.loader()));
    all.add(places.fallback());
    all.remove(null);
    return List.copyOf(all);
  }

  @Override
  public synchronized void close() {
    closed = true;
    opened.forEach(IsolatedLoader::release);
    opened.clear();
  }
}
