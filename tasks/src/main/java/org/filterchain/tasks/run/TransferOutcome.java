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
 * The outcome of one transfer.
 *
 * @param delivery null unless the result is now at another path than the source, so that a move may
 *     remove the source
 */
record TransferOutcome(
    FileCounts counts,
    @Nullable Delivery delivery,
    List<Problem> warnings,
    @Nullable FilterException failure) {
  static final TransferOutcome NOTHING =
      new TransferOutcome(FileCounts.NONE, null, List.of(), null);

  /**
   * Records that a result is in place, with what a move checks before it removes the source. Each
   * stat is null unless it is that of a regular file.
   *
   * @param sourceStat taken before the source was read
   * @param resultStat taken after the result was written
   */
  record Delivery(@Nullable FileStat sourceStat, @Nullable FileStat resultStat) {
    static final Delivery WITHOUT_CONTENT = new Delivery(null, null);
  }

  static TransferOutcome failed(Path file, String action, IOException cause) {
    return new TransferOutcome(
        FileCounts.NONE, null, List.of(), FileProblems.failure(file, action, cause));
  }
}
