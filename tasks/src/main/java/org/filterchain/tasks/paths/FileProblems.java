package org.filterchain.tasks.paths;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.filterchain.messages.FileNames;
import org.filterchain.messages.Reasons;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.text.FilterException;

/** Makes the problems whose place is a file. */
public final class FileProblems {
  private FileProblems() {}

  /** Returns a problem of a file. */
  public static Problem at(Path file, String description) {
    return Problem.at(new Location(FileNames.shown(file), 0, 0), description);
  }

  /** Returns some remarks on a file as one warning, if there are any. */
  public static List<Problem> asOneWarning(Path file, List<String> remarks) {
    return remarks.isEmpty() ? List.of() : List.of(at(file, String.join("; ", remarks)));
  }

  /** Returns a failure as it is if it has its place already, and otherwise gives it the file's. */
  public static FilterException failure(Path file, String action, IOException cause) {
    return cause instanceof FilterException placed
        ? placed
        : new FilterException(
            List.of(at(file, "cannot be " + action + ": " + Reasons.describe(cause))), cause);
  }

  /** Throws some failures as one, if there are any. A cause that many files share is named once. */
  public static void throwAll(Collection<FilterException> failures) throws FilterException {
    if (!failures.isEmpty()) {
      throw new FilterException(
          failures.stream().flatMap(failure -> failure.problems().stream()).distinct().toList(),
          failures.iterator().next());
    }
  }
}
