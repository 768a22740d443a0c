package org.filterchain.loading;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.BiFunction;
import org.filterchain.messages.FailureMessages;
import org.jspecify.annotations.Nullable;

/**
 * Collects the services of one type with {@link ServiceLoader}, and records each failure instead of
 * throwing it.
 */
final class ServiceSearch<S, P extends LoadedService> {
  /** After this many failures a search gives up, since a broken loader may fail for ever. */
  private static final int MAX_FAILURES = 100;

  final List<P> found = new ArrayList<>();
  final List<String> problems = new ArrayList<>();
  private final Class<S> service;
  private final BiFunction<S, @Nullable Plugin, P> wrap;

  ServiceSearch(Class<S> service, BiFunction<S, @Nullable Plugin, P> wrap) {
    this.service = service;
    this.wrap = wrap;
  }

  /**
   * Adds the instances that the application supplied, and the services of its loaders and layers.
   */
  void searchHost(List<S> given, List<ClassLoader> loaders, List<ModuleLayer> layers) {
    for (S instance : given) {
      found.add(wrap.apply(instance, null));
    }
    for (ClassLoader loader : loaders) {
      collect(ServiceLoader.load(service, loader), "the class path", null, null);
    }
    for (ModuleLayer layer : layers) {
      collect(ServiceLoader.load(layer, service), "the module layer", null, null);
    }
  }

  /** Adds the services whose classes a loader defines itself, and not those of its parents. */
  void searchOnly(ClassLoader loader, String origin, @Nullable Plugin plugin) {
    collect(ServiceLoader.load(service, loader), origin, loader, plugin);
  }

  private void collect(
      ServiceLoader<S> services,
      String origin,
      @Nullable ClassLoader requiredLoader,
      @Nullable Plugin plugin) {
    Iterator<ServiceLoader.Provider<S>> candidates = services.stream().iterator();
    for (int failures = 0; failures < MAX_FAILURES; ) {
      String culprit = origin;
      try {
        if (!candidates.hasNext()) {
          return;
        }
        ServiceLoader.Provider<S> candidate = candidates.next();
        Class<?> type = candidate.type();
        if ((requiredLoader == null || type.getClassLoader() == requiredLoader)
            && found.stream().noneMatch(known -> known.type() == type)) {
          culprit =
              (requiredLoader == null ? LoadedService.originOf(type) : origin)
                  + ": "
                  + type.getName();
          found.add(wrap.apply(ContextClassLoader.of(type).call(candidate::get), plugin));
        }
      } catch (ServiceConfigurationError | LinkageError | RuntimeException | AssertionError e) {
        failures++;
        boolean wrapped = e instanceof ServiceConfigurationError && e.getCause() != null;
        problems.add(
            culprit + ": " + FailureMessages.describe(wrapped ? requireNonNull(e.getCause()) : e));
      }
    }
  }
}
