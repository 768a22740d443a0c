package org.filterchain.scripting;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A script's variable {@code self}, which holds the current token.
 *
 * @since 0.1.0
 */
public final class Self {
  private final Project project;
  private @Nullable String token;

  /** Creates an instance with no token, in a project without properties. */
  public Self() {
    this(new Project(Map.of()));
  }

  /**
   * Creates an instance with no token, in the given project.
   *
   * @since 0.2.0
   */
  public Self(Project project) {
    this.project = requireNonNull(project);
  }

  /**
   * Returns the project.
   *
   * @since 0.2.0
   */
  public Project getProject() {
    return project;
  }

  /**
   * Logs a message through the project.
   *
   * @since 0.2.0
   */
  public void log(String message) {
    project.log(message);
  }

  /**
   * Logs a message through the project, at a level.
   *
   * @since 0.2.0
   */
  public void log(String message, int level) {
    project.log(message, level);
  }

  /** Returns the token. */
  public @Nullable String getToken() {
    return token;
  }

  /** Replaces the token; null drops it. */
  public void setToken(@Nullable String token) {
    this.token = token;
  }
}
