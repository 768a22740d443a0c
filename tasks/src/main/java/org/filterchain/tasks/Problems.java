package org.filterchain.tasks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.filterchain.messages.FileNames;
import org.filterchain.messages.Reasons;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.text.FilterException;

/** The problems of files. */
final class Problems {
  private Problems() {}

  static Problem at(Path file, String description) {
    return Problem.at(new Location(FileNames.shown(file), 0, 0), description);
  }

  /** Returns some remarks on a file as one warning, if there are any. */
  static List<Problem> about(Path file, List<String> remarks) {
    return remarks.isEmpty() ? List.of() : List.of(at(file, String.join("; ", remarks)));
  }

  /** Returns a failure as it is if it has its place already, and otherwise gives it the file's. */
  static FilterException failure(Path file, String action, IOException cause) {
    return cause instanceof FilterException placed
        ? placed
        : new FilterException(
            List.of(at(file, "cannot be " + action + ": " + Reasons.describe(cause))), cause);
  }
}
