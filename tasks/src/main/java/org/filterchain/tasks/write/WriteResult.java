package org.filterchain.tasks.write;

import java.util.List;
import org.filterchain.tasks.paths.FileStat;
import org.jspecify.annotations.Nullable;

/**
 * What a write did.
 *
 * @param changed false if the file held the result already, and was not touched
 * @param warnings what the user should know of the file
 * @param stat that of the file as it was left, if its source is to be removed
 */
public record WriteResult(boolean changed, List<String> warnings, @Nullable FileStat stat) {
  /** The result for a file that was not touched. */
  public static final WriteResult UNCHANGED = new WriteResult(false, List.of(), null);

  /** The result for a file that was written without a warning. */
  public static final WriteResult WRITTEN = new WriteResult(true, List.of(), null);
}
