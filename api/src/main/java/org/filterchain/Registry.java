package org.filterchain;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.filterchain.frontend.binding.FilterReaderEntry;
import org.filterchain.loading.Catalog;
import org.filterchain.loading.UnknownNameErrors;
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
 */
public final class Registry implements AutoCloseable {
  private final Catalog catalog;

  private Registry(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Returns a registry of what the module path and the class path publish. */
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

  /** Returns every format, ordered by name. */
  public List<FormatRegistration> formats() {
    return List.copyOf(catalog.formats().all());
  }

  /**
   * Returns the provider of a short name in any letter case, or of a class name.
   *
   * @throws ChainException if no provider answers to it, or several do
   */
  public Registration get(String name) {
    Location place = new Location("filterchain", 0, 0);
    return catalog
        .providers()
        .find(name, place)
        .orElseThrow(
            () -> UnknownNameErrors.noSuchProvider(catalog, name, "provider", List.of(), place));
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
   * Closes the loaders and jars of the plugins, and of the class paths in this registry's chains.
   */
  @Override
  public void close() {
    catalog.close();
  }

  Catalog catalog() {
    return catalog;
  }

  /** Collects the places to look. Nothing else is searched, the working folder least of all. */
  public static final class Builder {
    private final List<Provider> providers = new ArrayList<>(List.of(new FilterReaderEntry()));
    private final List<Format> formats = new ArrayList<>();
    private final List<ClassLoader> loaders = new ArrayList<>();
    private final List<ModuleLayer> layers = new ArrayList<>();
    private final List<Path> pluginPath = new ArrayList<>();
    private @Nullable ClassLoader fallback;

    private Builder() {}

    /** Adds what the loader of Filterchain itself sees, on the module path and the class path. */
    public Builder addInstalled() {
      return add(Registry.class.getClassLoader());
    }

    /** Adds a provider. */
    public Builder add(Provider provider) {
      providers.add(requireNonNull(provider));
      return this;
    }

    /** Adds a format. */
    public Builder addFormat(Format format) {
      formats.add(requireNonNull(format));
      return this;
    }

    /** Adds what a class loader and its parents publish. The caller keeps owning it. */
    public Builder add(ClassLoader loader) {
      loaders.add(requireNonNull(loader));
      return this;
    }

    /** Adds what a module layer and its parents publish. */
    public Builder add(ModuleLayer layer) {
      layers.add(requireNonNull(layer));
      return this;
    }

    /**
     * Adds a plugin, or a folder of plugins. A plugin is a jar, or a folder that holds one with its
     * libraries. Each gets its own loader and layer, and sees only the JDK and this API.
     */
    public Builder addPlugins(Path jarOrFolder) {
      pluginPath.add(requireNonNull(jarOrFolder));
      return this;
    }

    /**
     * Sets a loader whose own jars stay unopened until a name is not among the application's
     * providers, or all are listed. It keeps large, seldom used modules from slowing each start.
     */
    public Builder fallback(ClassLoader loader) {
      fallback = requireNonNull(loader);
      return this;
    }

    /** Searches, and returns the registry. */
    public Registry build() {
      return new Registry(
          new Catalog(
              new Catalog.SearchLocations(
                  List.copyOf(providers),
                  List.copyOf(formats),
                  List.copyOf(loaders),
                  List.copyOf(layers),
                  List.copyOf(pluginPath),
                  fallback)));
    }
  }
}
