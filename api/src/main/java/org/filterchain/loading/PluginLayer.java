package org.filterchain.loading;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Requires;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.module.ResolutionException;
import java.lang.module.ResolvedModule;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.filterchain.loading.units.PluginJars;
import org.filterchain.spi.Provider;

/**
 * Defines a plugin's explicit modules in a new layer.
 *
 * <p>They may also require plain jars and Filterchain's modules. Each of those gets an empty
 * <em>stand-in</em>, which only lets the layer resolve. The classes are in the unnamed module of
 * the plugin's loader, or in the host. Automatic modules would not do for the plain jars: they read
 * all of the application's modules, and so clash with any that has the same name or package.
 */
final class PluginLayer {
  private static final String API_MODULE = "org.filterchain";

  /**
   * The stand-in that exports the service types of plain jars, for {@code uses} and {@code
   * provides}.
   */
  private static final String PLAIN_SERVICES = "org.filterchain.services.of.plain.jars";

  private final Module api = Provider.class.getModule();
  private final ModuleLayer parent = api.isNamed() ? api.getLayer() : ModuleLayer.boot();
  private final Map<String, ModuleReference> explicit = new LinkedHashMap<>();
  private final Map<String, ModuleReference> standIns = new HashMap<>();
  private final Map<String, Set<String>> packagesOfPlainJars = new HashMap<>();

  private PluginLayer(List<Path> jars) throws IOException {
    for (Path jar : jars) {
      for (ModuleReference module : modulesIn(jar)) {
        ModuleDescriptor descriptor = module.descriptor();
        if (descriptor.isAutomatic()) {
          packagesOfPlainJars.putIfAbsent(descriptor.name(), descriptor.packages());
        } else if (!descriptor.name().equals(API_MODULE)) {
          explicit.putIfAbsent(descriptor.name(), module);
        }
      }
    }
  }

  /** Defines the layer, unless no module of the plugin publishes anything. */
  static void define(List<Path> jars, IsolatedClassLoader loader, HostModules host)
      throws IOException {
    PluginLayer layer = new PluginLayer(jars);
    Set<String> roots = new HashSet<>(layer.explicit.keySet());
    roots.removeIf(name -> !publishes(requireNonNull(layer.explicit.get(name))));
    if (!roots.isEmpty()) {
      // A copy of one of Filterchain's modules also works as a plain jar, and so need not resolve.
      roots.removeIf(PluginJars::isBuiltIn);
      layer.addStandIns();
      layer.define(layer.resolveAllThatCanBe(roots), loader, host);
    }
  }

  private void addStandIns() {
    Set<String> servicePackages = new HashSet<>();
    for (ModuleReference module : explicit.values()) {
      ModuleDescriptor descriptor = module.descriptor();
      Stream.concat(
              descriptor.uses().stream(),
              descriptor.provides().stream().map(ModuleDescriptor.Provides::service))
          .forEach(service -> servicePackages.add(service.substring(0, service.lastIndexOf('.'))));
      for (Requires requires : descriptor.requires()) {
        String name = requires.name();
        if (!explicit.containsKey(name)
            && !JdkModules.contains(name)
            && (PluginJars.isBuiltIn(name) || packagesOfPlainJars.containsKey(name))) {
          addStandIn(
              name, Set.of(), Set.of(PluginJars.isBuiltIn(name) ? API_MODULE : PLAIN_SERVICES));
        }
      }
    }
    servicePackages.removeIf(name -> !isOnlyInPlainJars(name));
    addStandIn(PLAIN_SERVICES, servicePackages, Set.of());
    if (!api.isNamed()) {
      addStandIn(API_MODULE, IsolatedClassLoader.API_PACKAGES, Set.of());
    }
  }

  private boolean isOnlyInPlainJars(String name) {
    return packagesOfPlainJars.values().stream().anyMatch(packages -> packages.contains(name))
        && !IsolatedClassLoader.API_PACKAGES.contains(name)
        && explicit.values().stream()
            .noneMatch(module -> module.descriptor().packages().contains(name))
        && ModuleLayer.boot().modules().stream()
            .noneMatch(
                module -> JdkModules.contains(module) && module.getPackages().contains(name));
  }

  private void addStandIn(String name, Set<String> exports, Set<String> requires) {
    ModuleDescriptor.Builder descriptor = ModuleDescriptor.newModule(name);
    exports.forEach(descriptor::exports);
    requires.forEach(other -> descriptor.requires(Set.of(Requires.Modifier.TRANSITIVE), other));
    standIns.put(
        name,
        new ModuleReference(descriptor.build(), null) {
          @Override
          public ModuleReader open() throws IOException {
            throw new IOException(name + " has no content");
          }
        });
  }

  /**
   * Adds each other module that resolves, since it may provide a service or be required statically.
   */
  private Configuration resolveAllThatCanBe(Set<String> roots) {
    Configuration configuration = resolve(roots);
    for (String name : explicit.keySet()) {
      if (configuration.modules().stream().noneMatch(module -> module.name().equals(name))) {
        try {
          roots.add(name);
          configuration = resolve(roots);
        } catch (FindException | ResolutionException e) {
          // No module needs this one, and its classes can still be loaded as those of a plain jar.
          roots.remove(name);
        }
      }
    }
    return configuration;
  }

  private Configuration resolve(Set<String> roots) {
    Map<String, ModuleReference> all = new HashMap<>(explicit);
    all.putAll(standIns);
    Set<String> withStandIns = new HashSet<>(roots);
    withStandIns.addAll(standIns.keySet());
    Configuration configuration =
        parent.configuration().resolve(finder(all), ModuleFinder.of(), withStandIns);
    Set<String> packages = new HashSet<>();
    for (ResolvedModule module : configuration.modules()) {
      ModuleDescriptor descriptor = module.reference().descriptor();
      refuseHostLibraries(descriptor, all.keySet());
      // A class loader cannot define the same package in two modules.
      for (String name : descriptor.packages()) {
        if (!packages.add(name)) {
          throw new ResolutionException("two of its modules hold the package " + name);
        }
      }
    }
    return configuration;
  }

  /** A plugin must bring its own libraries, even if the application happens to have them. */
  private static void refuseHostLibraries(ModuleDescriptor module, Set<String> own) {
    for (Requires requires : module.requires()) {
      String name = requires.name();
      if (!requires.modifiers().contains(Requires.Modifier.STATIC)
          && !own.contains(name)
          && !name.equals(API_MODULE)
          && !JdkModules.contains(name)) {
        throw new FindException("Module " + name + " not found, required by " + module.name());
      }
    }
  }

  private void define(Configuration configuration, IsolatedClassLoader loader, HostModules host) {
    // In the plugin's own loader, a stand-in would claim the classes of its packages.
    ClassLoader ofStandIns = new ClassLoader(null) {};
    ModuleLayer.Controller controller =
        ModuleLayer.defineModules(
            configuration,
            List.of(parent),
            name -> standIns.containsKey(name) ? ofStandIns : loader);
    Module plainJars = loader.getUnnamedModule();
    Set<Module> hostModules = host.modules();
    for (Module module : controller.layer().modules()) {
      controller.addReads(module, plainJars);
      hostModules.forEach(shared -> controller.addReads(module, shared));
      for (ModuleDescriptor.Exports exports : module.getDescriptor().exports()) {
        if (!Collections.disjoint(exports.targets(), packagesOfPlainJars.keySet())) {
          controller.addExports(module, exports.source(), plainJars);
        }
      }
      for (ModuleDescriptor.Opens opens : module.getDescriptor().opens()) {
        if (!Collections.disjoint(opens.targets(), packagesOfPlainJars.keySet())) {
          controller.addOpens(module, opens.source(), plainJars);
        }
      }
    }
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

  private static boolean publishes(ModuleReference module) {
    return module.descriptor().provides().stream()
        .anyMatch(provides -> PluginJars.SERVICES.contains(provides.service()));
  }
}
