package org.filterchain.loading;

import org.jspecify.annotations.Nullable;

/**
 * Runs a plugin's code with the plugin's loader as the thread's context class loader, so that its
 * libraries find their own services and not the host's.
 *
 * @param loader the loader to set, or null to leave the thread's unchanged
 */
public record ContextClassLoader(@Nullable ClassLoader loader) {
  /**
   * Returns the context for running a class's code. A class from the JDK, or from the same loader
   * as this API, needs no change of loader.
   */
  public static ContextClassLoader of(Class<?> type) {
    ClassLoader own = type.getClassLoader();
    boolean belongsToHost =
        own == ContextClassLoader.class.getClassLoader() || JdkModules.contains(type.getModule());
    return new ContextClassLoader(belongsToHost ? null : own);
  }

  /** Like {@code Callable}, with a type parameter for the checked exception. */
  public interface Call<T, E extends Exception> {
    /** Runs the code. */
    T run() throws E;
  }

  /** Runs code with this context class loader, and then restores the previous one. */
  public <T, E extends Exception> T call(Call<T, E> code) throws E {
    if (loader == null) {
      return code.run();
    }
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      return code.run();
    } finally {
      thread.setContextClassLoader(before);
    }
  }
}
