package org.filterchain.loading;

import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Set;
import org.filterchain.loading.units.PluginJars;
import org.filterchain.spi.Provider;
import org.jspecify.annotations.Nullable;

/**
 * Loads jars in isolation from the application. The JDK and Filterchain's API always come from the
 * host. Any other class comes from the jars, or else from the given fallback loaders. A plugin gets
 * only Filterchain's own classes from those.
 */
final class IsolatedClassLoader extends URLClassLoader {
  /**
   * The API's exported packages. They are repeated here because the module descriptor is not
   * available when Filterchain runs on the class path.
   */
  static final Set<String> API_PACKAGES =
      Set.of(
          "org.filterchain",
          "org.filterchain.regex",
          "org.filterchain.spi",
          "org.filterchain.syntax",
          "org.filterchain.text");

  static {
    registerAsParallelCapable();
  }

  private final List<ClassLoader> fallbacks;
  private final boolean isPlugin;

  private IsolatedClassLoader(List<Path> classPath, List<ClassLoader> fallbacks, boolean isPlugin) {
    super(urls(classPath), parentWithTheJdksServices());
    this.fallbacks = fallbacks;
    this.isPlugin = isPlugin;
  }

  static IsolatedClassLoader forPlugin(List<Path> jars, HostModules host) {
    return new IsolatedClassLoader(jars, host.withApiLoader(), /* isPlugin= */ true);
  }

  static IsolatedClassLoader forClassPath(List<Path> classPath, List<ClassLoader> fallbacks) {
    return new IsolatedClassLoader(classPath, fallbacks, /* isPlugin= */ false);
  }

  /**
   * Chooses the parent loader. {@code ServiceLoader} finds the services of named modules by walking
   * up the parents, and some JDK modules (such as the compiler) are defined to the system class
   * loader. So that is the parent, unless the application has named modules of its own, whose
   * services must stay hidden.
   */
  private static ClassLoader parentWithTheJdksServices() {
    for (Module module : ModuleLayer.boot().modules()) {
      if (!JdkModules.contains(module)) {
        return ClassLoader.getPlatformClassLoader();
      }
    }
    return ClassLoader.getSystemClassLoader();
  }

  @Override
  public @Nullable URL getResource(String name) {
    URL found = ClassLoader.getPlatformClassLoader().getResource(name);
    return found != null ? found : findResource(name);
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    List<URL> found = Collections.list(ClassLoader.getPlatformClassLoader().getResources(name));
    found.addAll(Collections.list(findResources(name)));
    return Collections.enumeration(found);
  }

  private static URL[] urls(List<Path> paths) {
    URL[] urls = new URL[paths.size()];
    for (int i = 0; i < urls.length; i++) {
      try {
        urls[i] = paths.get(i).toUri().toURL();
      } catch (MalformedURLException e) {
        throw new IllegalArgumentException("classes cannot be loaded from " + paths.get(i), e);
      }
    }
    return urls;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (API_PACKAGES.contains(name.substring(0, Math.max(0, name.lastIndexOf('.'))))) {
      return Class.forName(name, false, Provider.class.getClassLoader());
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> found = findLoadedClass(name);
      if (found == null) {
        found = tryToLoad(ClassLoader.getPlatformClassLoader(), name);
        // The platform loader also finds classes in the application's named modules, which must
        // stay hidden.
        if (found == null || !JdkModules.contains(found.getModule())) {
          found = findInJarsOrFallbacks(name);
        }
      }
      return found;
    }
  }

  private Class<?> findInJarsOrFallbacks(String name) throws ClassNotFoundException {
    try {
      return findClass(name);
    } catch (ClassNotFoundException e) {
      if (isPlugin && !PluginJars.isBuiltIn(name)) {
        throw e;
      }
      for (ClassLoader fallback : fallbacks) {
        Class<?> found = tryToLoad(fallback, name);
        if (found != null) {
          return found;
        }
      }
      throw e;
    }
  }

  private static @Nullable Class<?> tryToLoad(ClassLoader loader, String name) {
    try {
      return loader.loadClass(name);
    } catch (ClassNotFoundException e) {
      return null;
    }
  }

  /**
   * All modules of a plugin's layer share this loader. The JVM assigns each class to a module by
   * its package, so the module's name can be ignored.
   */
  @Override
  protected @Nullable Class<?> findClass(@Nullable String module, String name) {
    try {
      return findClass(name);
    } catch (ClassNotFoundException e) {
      return null;
    }
  }

  @Override
  protected @Nullable URL findResource(@Nullable String module, String name) {
    return findResource(name);
  }

  @Override
  public Enumeration<URL> findResources(String name) throws IOException {
    List<URL> found = Collections.list(super.findResources(name));
    if (!isPlugin) {
      for (ClassLoader fallback : fallbacks) {
        found.addAll(Collections.list(fallback.getResources(name)));
      }
    }
    return Collections.enumeration(found);
  }

  /** Closes the jars. They were only read, so a failure to close one loses nothing. */
  void release() {
    try {
      close();
    } catch (IOException e) {
      System.getLogger("org.filterchain").log(System.Logger.Level.WARNING, "a jar stays open", e);
    }
  }
}
