package org.filterchain.tasks.git;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * What git takes from its process.
 *
 * @param workingFolder a real path
 */
record GitEnvironment(Map<String, String> variables, Path workingFolder) {
  /** Returns a variable, unless it is unset or empty. */
  Optional<String> variable(String name) {
    return Optional.ofNullable(variables.get(name)).filter(value -> !value.isEmpty());
  }

  /** Returns a variable as a path, which may be relative to the working folder. */
  Optional<Path> path(String name) {
    return variable(name).flatMap(value -> resolve(workingFolder, value));
  }

  boolean isTrue(String name) {
    return variable(name).filter(GitConfig::isTrue).isPresent();
  }

  Optional<String> home() {
    return variable("HOME").or(() -> variable("USERPROFILE"));
  }

  /** Resolves a path from a variable or from one of git's files; empty if it is not a valid one. */
  static Optional<Path> resolve(Path base, String written) {
    try {
      return Optional.of(base.resolve(written));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Returns a real path, or if there is none the absolute one. */
  static Path realPath(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path.toAbsolutePath().normalize();
    }
  }
}
