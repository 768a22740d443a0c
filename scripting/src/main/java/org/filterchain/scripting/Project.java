package org.filterchain.scripting;

import java.util.Map;
import java.util.function.Function;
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

  private final Function<String, @Nullable String> properties;

  /** Creates a project of some properties. */
  public Project(Map<String, String> properties) {
    this(properties, name -> null);
  }

  /** Creates a project of some properties, and of those that a function knows. */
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

  /** Writes a line to standard error, unless its level is above {@link #MSG_INFO}. */
  public void log(String message, int level) {
    if (level <= MSG_INFO) {
      log(message);
    }
  }
}
