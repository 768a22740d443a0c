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
 * Loads the engine and its libraries from the distribution's {@code lib}, where a build cannot see
 * them. They come before any of the same name that the build has.
 */
public final class EngineLoader extends URLClassLoader {
  private static final String IMPLEMENTATION = "org.filterchain.ant.hosting.InstalledEngine";
  private static final String SHARED = Engine.class.getPackageName() + ".";

  static {
    registerAsParallelCapable();
  }

  /** Is loaded when the first chain runs. */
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
      Path home = home();
      ClassLoader own = Engine.class.getClassLoader();
      boolean inSight = own.getResource(IMPLEMENTATION.replace('.', '/') + ".class") != null;
      Engine engine =
          Class.forName(
                  IMPLEMENTATION, true, inSight || home == null ? own : of(home.resolve("lib")))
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
   * This class comes from a jar in a distribution's {@code ant} or {@code lib}, or from elsewhere.
   */
  private static @Nullable Path home() throws IOException, URISyntaxException {
    CodeSource source = Engine.class.getProtectionDomain().getCodeSource();
    if (source == null || !source.getLocation().getProtocol().equals("file")) {
      return null;
    }
    Path home = Path.of(source.getLocation().toURI()).toRealPath().resolve("../..").normalize();
    return Files.exists(home.resolve("bin/filterchain")) && Files.isDirectory(home.resolve("lib"))
        ? home
        : null;
  }

  private static ClassLoader of(Path lib) throws IOException {
    File[] files = requireNonNullElse(lib.toFile().listFiles(), new File[0]);
    // Ours hold nearly all that is loaded, so the other jars stay closed for as long as can be.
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
        || name.startsWith(SHARED)) {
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
