package org.filterchain.tasks;

import java.io.IOException;
import java.nio.file.Path;
import org.filterchain.names.Causes;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/**
 * What became of one file.
 *
 * @param done whether the destination now holds the result, so that a moved source may go
 */
record Outcome(
    Summary summary, boolean done, @Nullable String warning, @Nullable FilterException failure) {
  static Outcome of(Summary summary) {
    return new Outcome(summary, true, null, null);
  }

  static Outcome failed(Path file, String action, IOException cause) {
    return new Outcome(Summary.NOTHING, false, null, failure(file, action, cause));
  }

  /** Returns a failure as it is if it has its place already, and otherwise gives it the file's. */
  static FilterException failure(Path file, String action, IOException cause) {
    return cause instanceof FilterException placed
        ? placed
        : new FilterException(
            Causes.name(file) + ": cannot be " + action + ": " + Causes.describe(cause), cause);
  }
}
