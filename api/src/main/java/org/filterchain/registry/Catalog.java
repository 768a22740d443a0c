package org.filterchain.registry;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.WeakHashMap;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Location;
import org.jspecify.annotations.Nullable;

/** Resolves names to providers, and owns the class loaders that it opens. Thread-safe. */
public final class Catalog implements AutoCloseable {
  private final Findings main;
  private final int hosted;
  private final @Nullable ClassLoader fallbackLoader;
  private @Nullable Findings fallback;

  /** Weak, so that the loader of a chain that is no longer used can go before the catalog does. */
  private final Set<IsolatedLoader> opened = Collections.newSetFromMap(new WeakHashMap<>());

  private boolean closed;

  /**
   * Creates a catalog.
   *
   * @param host what the application itself supplies
   * @param pluginPath plugins, and folders of them
   * @param fallbackLoader searched only once a name is asked for that the host does not supply
   */
  public Catalog(Findings host, List<Path> pluginPath, @Nullable ClassLoader fallbackLoader) {
    this.main = host;
    this.hosted = host.providers.size();
    this.fallbackLoader = fallbackLoader;
    if (!pluginPath.isEmpty()) {
      opened.addAll(Plugins.load(pluginPath, host));
    }
  }

  /** Returns every provider, by name. */
  public List<Published> providers() {
    List<Published> all = new ArrayList<>(main.providers);
    all.addAll(fallback().providers);
    all.sort(Comparator.comparing(published -> published.declaration().name()));
    return all;
  }

  /** Returns why each broken plugin could not be loaded, and each clash of names. */
  public List<String> problems() {
    List<String> problems = loadingProblems();
    Map<String, List<Published>> byName = new TreeMap<>();
    for (Published published : providers()) {
      byName
          .computeIfAbsent(published.declaration().name(), name -> new ArrayList<>())
          .add(published);
    }
    byName.values().removeIf(rivals -> rivals.size() == 1);
    byName.forEach((name, rivals) -> problems.add(clash(name, rivals)));
    return problems;
  }

  /** Returns why each broken plugin could not be loaded. */
  public List<String> loadingProblems() {
    List<String> problems = new ArrayList<>(main.problems);
    problems.addAll(fallback().problems);
    return problems;
  }

  /**
   * Returns the provider of a short name or a class name.
   *
   * @throws ChainException if several answer to it
   */
  public Optional<Published> find(String name, Location location) {
    List<Published> found = new ArrayList<>();
    collect(main.providers.subList(0, hosted), name, found);
    boolean supplied = !found.isEmpty();
    collect(main.providers.subList(hosted, main.providers.size()), name, found);
    if (!supplied) {
      collect(fallback().providers, name, found);
    }
    if (found.size() > 1) {
      throw new ChainException(location, clash(name, found));
    }
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
  }

  private static void collect(List<Published> providers, String name, List<Published> found) {
    for (Published published : providers) {
      if (published.answersTo(name)) {
        found.add(published);
      }
    }
  }

  private static String clash(String name, List<Published> rivals) {
    StringJoiner list = new StringJoiner(" and by ");
    for (Published rival : rivals) {
      Class<?> type = rival.provider().getClass();
      list.add(type.getName() + " in " + Published.placeOf(type));
    }
    return "\"" + name + "\" is published by " + list + ": write a class name, or remove one";
  }

  /** Returns a loader of some paths first, and then of everything that this catalog searches. */
  public synchronized ClassLoader loader(List<Path> classPath) {
    if (closed) {
      throw new IllegalStateException("the registry is closed");
    }
    List<ClassLoader> others = new ArrayList<>(main.loaders);
    if (fallbackLoader != null) {
      others.add(fallbackLoader);
    }
    IsolatedLoader loader = new IsolatedLoader(classPath, others);
    opened.add(loader);
    return loader;
  }

  private synchronized Findings fallback() {
    if (fallback == null) {
      fallback = new Findings();
      if (fallbackLoader != null) {
        fallback.searchOnly(fallbackLoader, "the optional modules");
      }
    }
    return fallback;
  }

  @Override
  public synchronized void close() {
    closed = true;
    opened.forEach(IsolatedLoader::release);
    opened.clear();
  }
}
