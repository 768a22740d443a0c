package org.filterchain.scripting;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a script knows as {@code project}: the chain's properties. */
public final class Project {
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
}
