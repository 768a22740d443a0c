package org.filterchain.registry;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.filterchain.names.Causes;
import org.filterchain.spi.Provider;
import org.jspecify.annotations.Nullable;

/** The providers that a search has found, and the reasons why others could not be loaded. */
public final class Findings {
  /** A loader that keeps failing is broken as a whole. */
  private static final int MAX_FAILURES = 100;

  final List<Published> providers = new ArrayList<>();
  final List<String> problems = new ArrayList<>();
  final List<ClassLoader> loaders = new ArrayList<>();

  /** Adds a provider that the application made itself. */
  public void add(Provider provider) {
    providers.add(ContextLoader.of(provider.getClass()).call(() -> Published.of(provider)));
  }

  /** Adds what a class loader and its parents publish. */
  public void search(ClassLoader loader) {
    loaders.add(loader);
    collect(ServiceLoader.load(Provider.class, loader), "the class path", null);
  }

  /** Adds what a layer and its parents publish. */
  public void search(ModuleLayer layer) {
    for (Module module : layer.modules()) {
      if (module.getClassLoader() != null && !loaders.contains(module.getClassLoader())) {
        loaders.add(module.getClassLoader());
      }
    }
    collect(ServiceLoader.load(layer, Provider.class), "the module layer", null);
  }

  /** Adds what a loader itself publishes, without its parents. */
  void searchOnly(ClassLoader loader, String origin) {
    loaders.add(loader);
    collect(ServiceLoader.load(Provider.class, loader), origin, loader);
  }

  private void collect(
      ServiceLoader<Provider> services, String origin, @Nullable ClassLoader only) {
    Iterator<ServiceLoader.Provider<Provider>> candidates = services.stream().iterator();
    for (int failures = 0; failures < MAX_FAILURES; ) {
      String place = origin;
      try {
        if (!candidates.hasNext()) {
          return;
        }
        ServiceLoader.Provider<Provider> candidate = candidates.next();
        Class<?> type = candidate.type();
        if ((only == null || type.getClassLoader() == only) && !has(type)) {
          place = (only == null ? Published.originOf(type) : origin) + ": " + type.getName();
          add(ContextLoader.of(type).call(candidate::get));
        }
      } catch (ServiceConfigurationError | LinkageError | RuntimeException | AssertionError e) {
        failures++;
        boolean wrapped = e instanceof ServiceConfigurationError && e.getCause() != null;
        problems.add(place + ": " + Causes.describe(wrapped ? requireNonNull(e.getCause()) : e));
      }
    }
  }

  private boolean has(Class<?> type) {
    for (Published known : providers) {
      if (known.provider().getClass() == type) {
        return true;
      }
    }
    return false;
  }
}
