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
 * @param arrived whether another file now holds the result, so that a moved source may go
 * @param source how a regular source was before it was read
 */
record Outcome(
    Counts counts,
    boolean arrived,
    @Nullable Stamp source,
    List<Problem> warnings,
    @Nullable FilterException failure) {
  static final Outcome NOTHING = new Outcome(Counts.NONE, false, null, List.of(), null);

  static Outcome failed(Path file, String action, IOException cause) {
    return new Outcome(
        Counts.NONE, false, null, List.of(), FileProblems.failure(file, action, cause));
  }
}
