package org.filterchain.loading;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.module.ResolutionException;
import java.lang.module.ResolvedModule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.filterchain.loading.units.PluginJars;
import org.filterchain.spi.Provider;

/** Defines a plugin's explicit modules, and the libraries that they require, in a new layer. */
final class PluginLayer {
  private static final String API_MODULE = "org.filterchain";

  private PluginLayer() {}

  /** Defines the layer. Jars that no module requires stay in the loader's unnamed module. */
  static void define(List<Path> jars, IsolatedClassLoader loader, HostModules host)
      throws IOException {
    Map<String, ModuleReference> modules = new LinkedHashMap<>();
    for (Path jar : jars) {
      modulesIn(jar).forEach(module -> modules.putIfAbsent(module.descriptor().name(), module));
    }
    Set<String> roots = new HashSet<>(modules.keySet());
    roots.removeIf(name -> !providesPluginService(requireNonNull(modules.get(name))));
    if (roots.isEmpty()) {
      return;
    }
    pruneAutomaticModules(modules);
    Module api = Provider.class.getModule();
    modules.remove(API_MODULE);
    if (!api.isNamed()) {
      modules.put(API_MODULE, emptyApiModule());
    }
    addEmptyBuiltInModules(modules);
    ModuleLayer parent = api.isNamed() ? api.getLayer() : ModuleLayer.boot();
    Configuration configuration = resolve(parent, modules, roots);
    // Add each remaining module that resolves, since it may provide a service or satisfy a
    // "requires static".
    for (String name : modules.keySet()) {
      if (configuration.modules().stream().noneMatch(module -> module.name().equals(name))) {
        try {
          roots.add(name);
          configuration = resolve(parent, modules, roots);
        } catch (FindException | ResolutionException e) {
          // No module needs this one, and its classes can still be loaded as those of a plain jar.
          roots.remove(name);
        }
      }
    }
    ModuleLayer.Controller controller =
        ModuleLayer.defineModules(configuration, List.of(parent), name -> loader);
    for (Module module : controller.layer().modules()) {
      controller.addReads(module, loader.getUnnamedModule());
      host.modules().forEach(shared -> controller.addReads(module, shared));
    }
  }

  private static Configuration resolve(
      ModuleLayer parent, Map<String, ModuleReference> modules, Set<String> roots) {
    Configuration configuration =
        parent.configuration().resolve(finder(modules), ModuleFinder.of(), roots);
    refuseHostLibraries(configuration, modules.keySet());
    // A class loader cannot define the same package in two modules.
    Set<String> packages = new HashSet<>();
    for (ResolvedModule module : configuration.modules()) {
      for (String name : module.reference().descriptor().packages()) {
        if (!packages.add(name)) {
          throw new ResolutionException("two of its modules hold the package " + name);
        }
      }
    }
    return configuration;
  }

  /**
   * Keeps a plain jar as an automatic module only if some module requires it, and removes from it
   * the packages that an earlier automatic module has. All jars share one class loader, so the
   * classes that are left out here can still be loaded.
   */
  private static void pruneAutomaticModules(Map<String, ModuleReference> modules) {
    Set<String> required = new HashSet<>();
    for (ModuleReference module : modules.values()) {
      module.descriptor().requires().forEach(requires -> required.add(requires.name()));
    }
    modules
        .values()
        .removeIf(
            module ->
                module.descriptor().isAutomatic()
                    && !required.contains(module.descriptor().name()));
    Set<String> taken = new HashSet<>();
    modules.replaceAll(
        (name, module) ->
            module.descriptor().isAutomatic()
                ? withoutTakenPackages(taken, module.descriptor())
                : module);
  }

  private static ModuleReference withoutTakenPackages(Set<String> taken, ModuleDescriptor plain) {
    Set<String> own = new HashSet<>(plain.packages());
    own.removeAll(taken);
    taken.addAll(own);
    ModuleDescriptor.Builder descriptor =
        ModuleDescriptor.newAutomaticModule(plain.name()).packages(own);
    plain.version().ifPresent(descriptor::version);
    for (ModuleDescriptor.Provides provides : plain.provides()) {
      List<String> providers = new ArrayList<>(provides.providers());
      providers.removeIf(name -> !own.contains(name.substring(0, name.lastIndexOf('.'))));
      if (!providers.isEmpty()) {
        descriptor.provides(provides.service(), providers);
      }
    }
    return reference(descriptor.build());
  }

  /**
   * Rejects a dependency on one of the application's modules: a plugin must bring its own
   * libraries, even if the application happens to have them.
   */
  private static void refuseHostLibraries(Configuration configuration, Set<String> own) {
    for (ResolvedModule module : configuration.modules()) {
      for (ModuleDescriptor.Requires requires : module.reference().descriptor().requires()) {
        String name = requires.name();
        boolean optional = requires.modifiers().contains(ModuleDescriptor.Requires.Modifier.STATIC);
        if (!optional
            && !own.contains(name)
            && !name.equals(API_MODULE)
            && !JdkModules.contains(name)) {
          throw new FindException("Module " + name + " not found, required by " + module.name());
        }
      }
    }
  }

  /**
   * Returns an empty module with the API's name and exports. On the class path the API is not a
   * named module, so a plugin's {@code requires org.filterchain} would not resolve without this.
   * The plugin's class loader still gets the real classes from the host.
   */
  private static ModuleReference emptyApiModule() {
    ModuleDescriptor.Builder descriptor = ModuleDescriptor.newModule(API_MODULE);
    IsolatedClassLoader.API_PACKAGES.forEach(descriptor::exports);
    return reference(descriptor.build());
  }

  /** Likewise stands in for each other module of Filterchain that a plugin takes from the host. */
  private static void addEmptyBuiltInModules(Map<String, ModuleReference> modules) {
    for (ModuleReference module : List.copyOf(modules.values())) {
      for (ModuleDescriptor.Requires requires : module.descriptor().requires()) {
        if (PluginJars.isBuiltIn(requires.name())) {
          modules.computeIfAbsent(
              requires.name(),
              name ->
                  reference(
                      ModuleDescriptor.newModule(name)
                          .requires(
                              Set.of(ModuleDescriptor.Requires.Modifier.TRANSITIVE), API_MODULE)
                          .build()));
        }
      }
    }
  }

  private static ModuleReference reference(ModuleDescriptor descriptor) {
    return new ModuleReference(descriptor, null) {
      @Override
      public ModuleReader open() throws IOException {
        throw new IOException("only the loader reads " + descriptor.name());
      }
    };
  }

  private static ModuleFinder finder(Map<String, ModuleReference> modules) {
    return new ModuleFinder() {
      @Override
      public Optional<ModuleReference> find(String name) {
        return Optional.ofNullable(modules.get(name));
      }

      @Override
      public Set<ModuleReference> findAll() {
        return Set.copyOf(modules.values());
      }
    };
  }

  private static Set<ModuleReference> modulesIn(Path jar) throws IOException {
    try {
      return ModuleFinder.of(jar).findAll();
    } catch (FindException e) {
      if (PluginJars.descriptor(jar).isPresent()) {
        throw e;
      }
      // Many old jars are not valid automatic modules, but still work as plain jars.
      return Set.of();
    }
  }

  private static boolean providesPluginService(ModuleReference module) {
    return !module.descriptor().isAutomatic()
        && module.descriptor().provides().stream()
            .anyMatch(provides -> PluginJars.SERVICES.contains(provides.service()));
  }
}
