package org.filterchain.loading;

import org.jspecify.annotations.Nullable;

/**
 * The context class loader under which a plugin's code runs, so that its libraries find their own
 * services and not the host's.
 *
 * @param loader null to leave the thread's as it is
 */
public record ContextClassLoader(@Nullable ClassLoader loader) {
  /** Returns the one for a class. Those of the JDK, and those beside this API, need none. */
  public static ContextClassLoader of(Class<?> type) {
    ClassLoader own = type.getClassLoader();
    boolean hosted =
        own == ContextClassLoader.class.getClassLoader() || JdkModules.contains(type.getModule());
    return new ContextClassLoader(hosted ? null : own);
  }

  /** Code that runs under a loader. */
  public interface Call<T, E extends Exception> {
    /** Runs it. */
    T run() throws E;
  }

  /** Runs some code under this loader, and gives the thread its own back. */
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
