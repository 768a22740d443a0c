package org.filterchain.loading;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.filterchain.messages.Reasons;
import org.jspecify.annotations.Nullable;

/** Finds the services of one type, and notes why any could not be loaded. */
final class ServiceSearch<S, P extends LoadedService> {
  /** A loader that keeps failing is broken as a whole. */
  private static final int MAX_FAILURES = 100;

  final List<P> found = new ArrayList<>();
  final List<String> problems = new ArrayList<>();
  private final Class<S> service;
  private final Function<S, P> publish;

  ServiceSearch(Class<S> service, Function<S, P> publish) {
    this.service = service;
    this.publish = publish;
  }

  /** Adds what the application made itself, and what its loaders and layers publish. */
  void searchHost(List<S> given, List<ClassLoader> loaders, List<ModuleLayer> layers) {
    for (S instance : given) {
      found.add(publish.apply(instance));
    }
    for (ClassLoader loader : loaders) {
      collect(ServiceLoader.load(service, loader), "the class path", null);
    }
    for (ModuleLayer layer : layers) {
      collect(ServiceLoader.load(layer, service), "the module layer", null);
    }
  }

  /** Adds what a loader itself publishes, without its parents. */
  void searchOnly(ClassLoader loader, String origin) {
    collect(ServiceLoader.load(service, loader), origin, loader);
  }

  private void collect(ServiceLoader<S> services, String origin, @Nullable ClassLoader only) {
    Iterator<ServiceLoader.Provider<S>> candidates = services.stream().iterator();
    for (int failures = 0; failures < MAX_FAILURES; ) {
      String place = origin;
      try {
        if (!candidates.hasNext()) {
          return;
        }
        ServiceLoader.Provider<S> candidate = candidates.next();
        Class<?> type = candidate.type();
        if ((only == null || type.getClassLoader() == only)
            && found.stream().noneMatch(known -> known.type() == type)) {
          place = (only == null ? LoadedService.originOf(type) : origin) + ": " + type.getName();
          found.add(publish.apply(ContextClassLoader.of(type).call(candidate::get)));
        }
      } catch (ServiceConfigurationError | LinkageError | RuntimeException | AssertionError e) {
        failures++;
        boolean wrapped = e instanceof ServiceConfigurationError && e.getCause() != null;
        problems.add(place + ": " + Reasons.describe(wrapped ? requireNonNull(e.getCause()) : e));
      }
    }
  }
}
