package org.filterchain.tasks.paths;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.text.FilterException;

/** Creates problems and exceptions whose location is a file. */
public final class FileProblems {
  private FileProblems() {}

  /** Returns a problem that is located at a file. */
  public static Problem at(Path file, String description) {
    return Problem.at(new Location(FileNames.forMessage(file), 0, 0), description);
  }

  /** Joins the remarks about a file into one warning. The list is empty if there are none. */
  public static List<Problem> asOneWarning(Path file, List<String> remarks) {
    return remarks.isEmpty() ? List.of() : List.of(at(file, String.join("; ", remarks)));
  }

  /**
   * Returns a failure of the form "FILE: cannot be ACTION: reason". A {@link FilterException} has a
   * location already, and is returned as it is.
   */
  public static FilterException failure(Path file, String action, IOException cause) {
    return cause instanceof FilterException located
        ? located
        : new FilterException(
            List.of(at(file, "cannot be " + action + ": " + FailureMessages.describe(cause))),
            cause);
  }

  /** Throws the failures as one exception, if there are any. Identical problems are listed once. */
  public static void throwAll(Collection<FilterException> failures) throws FilterException {
    if (!failures.isEmpty()) {
      throw new FilterException(
          failures.stream().flatMap(failure -> failure.problems().stream()).distinct().toList(),
          failures.iterator().next());
    }
  }
}
