package org.filterchain.ant.guest;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.tools.ant.BuildException;
import org.jspecify.annotations.Nullable;

/**
 * The class loader for the engine and its libraries in the distribution's {@code lib} folder, which
 * keeps them off the build's classpath. It is child-first, so our libraries win over the build's
 * versions of them. Only the JDK, Ant and this package come from the parent first.
 */
public final class EngineLoader extends URLClassLoader {
  private static final String IMPLEMENTATION = "org.filterchain.ant.hosting.InstalledEngine";
  private static final String SHARED_PACKAGE = Engine.class.getPackageName() + ".";

  static {
    registerAsParallelCapable();
  }

  /** Defers loading the engine until a chain first needs it. */
  private static final class Holder {
    static final Supplier<Engine> ENGINE = load();
  }

  private EngineLoader(URL[] jars) {
    super("filterchain", jars, Engine.class.getClassLoader());
  }

  /**
   * Returns the engine.
   *
   * @throws BuildException if it cannot be loaded
   */
  public static Engine engine() {
    return Holder.ENGINE.get();
  }

  private static Supplier<Engine> load() {
    try {
      Path home = distributionHome();
      ClassLoader loader = Engine.class.getClassLoader();
      boolean onClasspath = loader.getResource(IMPLEMENTATION.replace('.', '/') + ".class") != null;
      if (!onClasspath && home != null) {
        loader = forJarsIn(home.resolve("lib"));
      }
      Engine engine =
          Class.forName(IMPLEMENTATION, /* initialize= */ true, loader)
              .asSubclass(Engine.class)
              .getConstructor(Path.class)
              .newInstance(home);
      return () -> engine;
    } catch (IOException | URISyntaxException | ReflectiveOperationException | LinkageError e) {
      return () -> {
        throw new BuildException(
            "Filterchain cannot be loaded: leave its folder ant inside the distribution", e);
      };
    }
  }

  /**
   * Returns the distribution whose {@code ant} or {@code lib} folder has the jar of this class, or
   * null if the class comes from elsewhere.
   */
  private static @Nullable Path distributionHome() throws IOException, URISyntaxException {
    CodeSource source = Engine.class.getProtectionDomain().getCodeSource();
    if (source == null || !source.getLocation().getProtocol().equals("file")) {
      return null;
    }
    Path home = Path.of(source.getLocation().toURI()).toRealPath().resolve("../..").normalize();
    return Files.exists(home.resolve("bin/filterchain")) && Files.isDirectory(home.resolve("lib"))
        ? home
        : null;
  }

  private static ClassLoader forJarsIn(Path lib) throws IOException {
    File[] files = requireNonNullElse(lib.toFile().listFiles(), new File[0]);
    // Our jars go first. They hold nearly every class that is loaded, so the other jars are opened
    // as late as possible.
    List<URL> jars = new ArrayList<>();
    for (File file : files) {
      if (file.getName().endsWith(".jar")) {
        jars.add(file.getName().startsWith("filterchain-") ? 0 : jars.size(), file.toURI().toURL());
      }
    }
    return new EngineLoader(jars.toArray(new URL[0]));
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (name.startsWith("java.")
        || name.startsWith("org.apache.tools.")
        || name.startsWith(SHARED_PACKAGE)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      try {
        Class<?> loaded = findLoadedClass(name);
        return loaded != null ? loaded : findClass(name);
      } catch (ClassNotFoundException e) {
        return getParent().loadClass(name);
      }
    }
  }
}
