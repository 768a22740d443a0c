package org.filterchain.loading;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.filterchain.loading.units.PluginJars;
import org.filterchain.spi.Provider;

/**
 * Filterchain's own modules in the host, which every plugin shares. A plugin can so call their
 * typed factories, and the copies that it may bring along publish nothing a second time.
 *
 * @param loaders those that the registry searches, apart from the plugins' own
 */
record HostModules(List<ClassLoader> loaders) {
  /** Returns whether a jar that publishes these classes is a copy of one of the modules. */
  boolean hasModuleThatPublishes(Set<String> classes) {
    if (classes.isEmpty() || !classes.stream().allMatch(PluginJars::isBuiltIn)) {
      return false;
    }
    // A copy from another release may have classes that the host lacks.
    return classes.stream().anyMatch(this::hasClass);
  }

  boolean hasClass(String name) {
    String file = name.replace('.', '/') + ".class";
    return loaders.stream().anyMatch(loader -> loader.getResource(file) != null);
  }

  /** Returns the loaders that may have one of Filterchain's classes. */
  List<ClassLoader> withApiLoader() {
    Set<ClassLoader> all = new LinkedHashSet<>(List.of(Provider.class.getClassLoader()));
    all.addAll(loaders);
    return List.copyOf(all);
  }

  /** Returns the modules, named or not, that those classes can be in. */
  Set<Module> modules() {
    Module api = Provider.class.getModule();
    Set<Module> modules = new HashSet<>(List.of(api));
    withApiLoader().forEach(loader -> modules.add(loader.getUnnamedModule()));
    if (api.isNamed()) {
      api.getLayer().modules().stream()
          .filter(module -> PluginJars.isBuiltIn(module.getName()))
          .forEach(modules::add);
    }
    return modules;
  }
}
