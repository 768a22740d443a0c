package org.filterchain;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.filterchain.frontend.binding.FilterReaderDeclaration;
import org.filterchain.loading.Catalog;
import org.filterchain.loading.UnknownNameErrors;
import org.filterchain.loading.units.PluginUnit;
import org.filterchain.spi.Format;
import org.filterchain.spi.FormatRegistration;
import org.filterchain.spi.Provider;
import org.filterchain.spi.Registration;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Location;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, thread-safe set of providers and formats, which resolves short names and class
 * names.
 *
 * <p>A broken plugin does not keep a registry from being built. It is listed in {@link #problems},
 * and stops only the chains that use it.
 *
 * @since 0.1.0
 */
public final class Registry implements AutoCloseable {
  private final Catalog catalog;

  private Registry(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Returns a registry of the providers and formats on the module path and the class path. */
  public static Registry installed() {
    return builder().addInstalled().build();
  }

  /** Returns a builder of an empty registry. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns every provider, ordered by name. */
  public List<Registration> providers() {
    return List.copyOf(catalog.providers().all());
  }

  /**
   * Returns every format, ordered by name.
   *
   * @since 0.2.0
   */
  public List<FormatRegistration> formats() {
    return List.copyOf(catalog.formats().all());
  }

  /**
   * Returns the provider that has a short name, ignoring case, or a class name.
   *
   * @throws ChainException if no provider has that name, or several do
   */
  public Registration get(String name) {
    Location location = new Location("filterchain", 0, 0);
    return catalog
        .providers()
        .find(name, location)
        .orElseThrow(
            () -> UnknownNameErrors.noSuchProvider(catalog, name, "provider", List.of(), location));
  }

  /**
   * Returns a message for each plugin that is broken, and for each name that two providers claim.
   */
  public List<String> problems() {
    return Stream.of(catalog.providers(), catalog.formats())
        .flatMap(index -> index.problems().stream())
        .distinct()
        .toList();
  }

  /**
   * Closes the class loaders and jars of the plugins, and those of any class path that a chain of
   * this registry names.
   */
  @Override
  public void close() {
    catalog.close();
  }

  Catalog catalog() {
    return catalog;
  }

  /**
   * Collects the locations to search. Nothing is searched implicitly, in particular not the working
   * folder.
   */
  public static final class Builder {
    private final List<Provider> providers =
        new ArrayList<>(List.of(new FilterReaderDeclaration()));
    private final List<Format> formats = new ArrayList<>();
    private final List<ClassLoader> loaders = new ArrayList<>();
    private final List<ModuleLayer> layers = new ArrayList<>();
    private final List<Path> pluginPath = new ArrayList<>();
    private final List<PluginUnit> units = new ArrayList<>();
    private @Nullable ClassLoader fallback;

    private Builder() {}

    /**
     * Adds the providers and formats that Filterchain's own class loader sees, on the module path
     * and the class path.
     */
    public Builder addInstalled() {
      return add(Registry.class.getClassLoader());
    }

    /** Adds a provider. */
    public Builder add(Provider provider) {
      providers.add(requireNonNull(provider));
      return this;
    }

    /**
     * Adds a format.
     *
     * @since 0.2.0
     */
    public Builder addFormat(Format format) {
      formats.add(requireNonNull(format));
      return this;
    }

    /**
     * Adds the providers and formats of a class loader and its parents. The registry does not close
     * the loader.
     */
    public Builder add(ClassLoader loader) {
      loaders.add(requireNonNull(loader));
      return this;
    }

    /** Adds the providers and formats of a module layer and its parents. */
    public Builder add(ModuleLayer layer) {
      layers.add(requireNonNull(layer));
      return this;
    }

    /**
     * Adds a plugin, or a folder of plugins. A plugin is a jar, or a folder with a jar and its
     * libraries. Each plugin gets its own class loader and module layer, and sees only its own
     * jars, the JDK and Filterchain's modules.
     */
    public Builder addPlugins(Path jarOrFolder) {
      pluginPath.add(requireNonNull(jarOrFolder));
      return this;
    }

    /**
     * Adds one plugin whose jars may lie anywhere, as they do when a dependency resolver has found
     * them. It is isolated as in {@link #addPlugins}.
     *
     * @param libraries the jars that it depends on, in class path order
     * @since 0.4.0
     */
    public Builder addPlugin(Path jar, List<Path> libraries) {
      units.add(PluginUnit.of(jar, jar, libraries));
      return this;
    }

    /**
     * Sets a class loader that is searched lazily: only when a name is not among the application's
     * own providers, or when all are listed. Its parents are not searched. This keeps large, rarely
     * used modules from slowing down every start.
     */
    public Builder fallback(ClassLoader loader) {
      fallback = requireNonNull(loader);
      return this;
    }

    /** Loads the plugins, searches for providers, and returns the registry. */
    public Registry build() {
      return new Registry(
          new Catalog(
              new Catalog.SearchLocations(
                  List.copyOf(providers),
                  List.copyOf(formats),
                  List.copyOf(loaders),
                  List.copyOf(layers),
                  List.copyOf(pluginPath),
                  List.copyOf(units),
                  fallback)));
    }
  }
}
