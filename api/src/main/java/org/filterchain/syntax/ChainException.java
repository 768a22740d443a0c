package org.filterchain.syntax;

import org.jspecify.annotations.Nullable;

/**
 * Reports a mistake in a chain or a build file. The message has the form {@code location:
 * description: remedy}, and {@link #problem} gives those parts separately.
 *
 * @since 0.1.0
 */
public final class ChainException extends RuntimeException {
  private static final long serialVersionUID = 2;

  /** The mistake. */
  private final Problem problem;

  /** Creates an exception for a problem at a location. */
  public ChainException(Location location, String problem) {
    this(location, problem, null);
  }

  /** Creates an exception for a problem at a location, with its cause. */
  public ChainException(Location location, String problem, @Nullable Throwable cause) {
    this(Problem.at(location, problem), cause);
  }

  /**
   * Creates an exception for a problem, with its cause.
   *
   * @since 0.2.0
   */
  public ChainException(Problem problem, @Nullable Throwable cause) {
    super(problem.toString(), cause);
    this.problem = problem;
  }

  /**
   * Returns the mistake.
   *
   * @since 0.2.0
   */
  public Problem problem() {
    return problem;
  }

  /**
   * Returns where the mistake is.
   *
   * @since 0.2.0
   */
  public Location location() {
    return problem.location();
  }
}
