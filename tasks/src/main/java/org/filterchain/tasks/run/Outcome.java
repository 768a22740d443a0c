package org.filterchain.tasks.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.filterchain.syntax.Problem;
import org.filterchain.tasks.paths.FileProblems;
import org.filterchain.tasks.paths.Stamp;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/**
 * What became of one file.
 *
 * @param arrival null unless another path now holds the result, so that a moved source may go
 */
record Outcome(
    Counts counts,
    @Nullable Arrival arrival,
    List<Problem> warnings,
    @Nullable FilterException failure) {
  static final Outcome NOTHING = new Outcome(Counts.NONE, null, List.of(), null);

  /** The stamps of a source before it was read and of its result, where those are regular files. */
  record Arrival(@Nullable Stamp read, @Nullable Stamp written) {
    static final Arrival WITHOUT_CONTENT = new Arrival(null, null);
  }

  static Outcome failed(Path file, String action, IOException cause) {
    return new Outcome(Counts.NONE, null, List.of(), FileProblems.failure(file, action, cause));
  }
}
