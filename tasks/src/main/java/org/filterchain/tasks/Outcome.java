package org.filterchain.tasks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.filterchain.syntax.Problem;
import org.filterchain.tasks.disk.Stamp;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/**
 * What became of one file.
 *
 * @param arrived whether another file now holds the result, so that a moved source may go
 * @param source how a moved source was before it was read
 */
record Outcome(
    Summary summary,
    boolean arrived,
    @Nullable Stamp source,
    List<Problem> warnings,
    @Nullable FilterException failure) {
  static final Outcome NOTHING = new Outcome(Summary.NOTHING, false, null, List.of(), null);

  static Outcome of(Summary summary) {
    return new Outcome(summary, true, null, List.of(), null);
  }

  static Outcome failed(Path file, String action, IOException cause) {
    return new Outcome(
        Summary.NOTHING, false, null, List.of(), Problems.failure(file, action, cause));
  }
}
