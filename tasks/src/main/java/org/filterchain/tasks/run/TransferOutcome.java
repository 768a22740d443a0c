package org.filterchain.tasks.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.filterchain.syntax.Problem;
import org.filterchain.tasks.paths.FileProblems;
import org.filterchain.tasks.paths.FileStat;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/**
 * What became of one file.
 *
 * @param delivery null unless another path now holds the result, so that a moved source may go
 */
record TransferOutcome(
    FileCounts counts,
    @Nullable Delivery delivery,
    List<Problem> warnings,
    @Nullable FilterException failure) {
  static final TransferOutcome NOTHING = new TransferOutcome(FileCounts.NONE, null, List.of(), null);

  /** The stamps of a source before it was read and of its result, where those are regular files. */
  record Delivery(@Nullable FileStat sourceStat, @Nullable FileStat resultStat) {
    static final Delivery WITHOUT_CONTENT = new Delivery(null, null);
  }

  static TransferOutcome failed(Path file, String action, IOException cause) {
    return new TransferOutcome(FileCounts.NONE, null, List.of(), FileProblems.failure(file, action, cause));
  }
}
