package org.filterchain.text;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Reports a failure while filtering. The message has one line for each problem, of the form {@code
 * file[:line]: description: remedy}. A filter usually gets one from {@link
 * StreamContext#failure(String)}, which fills in the file and the stage.
 *
 * @since 0.1.0
 */
public final class FilterException extends IOException {
  private static final long serialVersionUID = 2;

  /** The problems, of which there is at least one. */
  private final Problem[] problems;

  /**
   * Creates an exception from a complete message, which should start with the input's name. Its
   * {@link #location} has an empty source.
   */
  public FilterException(String message) {
    this(Problem.at(new Location("", 0, 0), message));
  }

  /** Like {@link #FilterException(String)}, with a cause. */
  public FilterException(String message, Throwable cause) {
    this(List.of(Problem.at(new Location("", 0, 0), message)), cause);
  }

  /**
   * Creates an exception for a problem.
   *
   * @since 0.2.0
   */
  public FilterException(Problem problem) {
    super(problem.toString());
    this.problems = new Problem[] {problem};
  }

  /**
   * Creates an exception for one problem or more, with the cause of the first.
   *
   * @since 0.2.0
   */
  public FilterException(List<Problem> problems, @Nullable Throwable cause) {
    super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")), cause);
    if (problems.isEmpty()) {
      throw new IllegalArgumentException("a failure needs a problem");
    }
    this.problems = problems.toArray(new Problem[0]);
  }

  /**
   * Returns the problems, in order.
   *
   * @since 0.2.0
   */
  public List<Problem> problems() {
    return List.of(problems);
  }

  /**
   * Returns where the first problem is.
   *
   * @since 0.2.0
   */
  public Location location() {
    return problems[0].location();
  }
}
