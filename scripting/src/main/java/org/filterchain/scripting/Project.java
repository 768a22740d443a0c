package org.filterchain.scripting;

import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A script's variable {@code project}, which gives access to the chain's properties and to logging.
 *
 * @since 0.1.0
 */
public final class Project {
  /**
   * The level of an error.
   *
   * @since 0.2.0
   */
  public static final int MSG_ERR = 0;

  /**
   * The level of a warning.
   *
   * @since 0.2.0
   */
  public static final int MSG_WARN = 1;

  /**
   * The default level. Messages with a higher number are not shown.
   *
   * @since 0.2.0
   */
  public static final int MSG_INFO = 2;

  /**
   * The level that Ant shows with {@code -verbose}.
   *
   * @since 0.2.0
   */
  public static final int MSG_VERBOSE = 3;

  /**
   * The level that Ant shows with {@code -debug}.
   *
   * @since 0.2.0
   */
  public static final int MSG_DEBUG = 4;

  private final Function<String, @Nullable String> properties;

  /** Creates a project with the given properties. */
  public Project(Map<String, String> properties) {
    this(properties, name -> null);
  }

  /**
   * Creates a project with the given properties, which asks {@code lookup} for any other name.
   *
   * @since 0.2.0
   */
  public Project(Map<String, String> properties, Function<String, @Nullable String> lookup) {
    Map<String, String> listed = Map.copyOf(properties);
    this.properties = name -> listed.containsKey(name) ? listed.get(name) : lookup.apply(name);
  }

  /** Returns a property's value, or null. */
  public @Nullable String getProperty(String name) {
    return properties.apply(name);
  }

  /** Writes a line to standard error. */
  public void log(String message) {
    System.err.println(message);
  }

  /**
   * Writes a line to standard error, unless its level is above {@link #MSG_INFO}.
   *
   * @since 0.2.0
   */
  public void log(String message, int level) {
    if (level <= MSG_INFO) {
      log(message);
    }
  }
}
