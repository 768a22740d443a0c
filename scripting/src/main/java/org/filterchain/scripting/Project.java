package org.filterchain.scripting;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a script knows as {@code project}: the chain's properties. */
public final class Project {
  /** The level of an error. */
  public static final int MSG_ERR = 0;

  /** The level of a warning. */
  public static final int MSG_WARN = 1;

  /** The usual level, and the highest that is shown. */
  public static final int MSG_INFO = 2;

  /** The level that Ant shows with {@code -verbose}. */
  public static final int MSG_VERBOSE = 3;

  /** The level that Ant shows with {@code -debug}. */
  public static final int MSG_DEBUG = 4;

  private final Map<String, String> properties;

  /** Creates a project of some properties. */
  public Project(Map<String, String> properties) {
    this.properties = Map.copyOf(properties);
  }

  /** Returns a property's value, or null. */
  public @Nullable String getProperty(String name) {
    return properties.get(name);
  }

  /** Writes a line to standard error. */
  public void log(String message) {
    System.err.println(message);
  }

  /** Writes a line to standard error, unless its level is above {@link #MSG_INFO}. */
  public void log(String message, int level) {
    if (level <= MSG_INFO) {
      log(message);
    }
  }
}
