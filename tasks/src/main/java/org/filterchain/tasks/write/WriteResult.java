package org.filterchain.tasks.write;

import java.util.List;
import org.filterchain.tasks.paths.FileStat;
import org.jspecify.annotations.Nullable;

/**
 * What a write did.
 *
 * @param changed false if the file already held the result, and was not touched
 * @param warnings remarks on the file for the user, such as access rights that were not kept
 * @param stat that of the destination after the write, which a move checks before it removes the
 *     source
 */
public record WriteResult(boolean changed, List<String> warnings, @Nullable FileStat stat) {
  /** The result for a file that was not touched. */
  public static final WriteResult UNCHANGED = new WriteResult(false, List.of(), null);

  /** The result for a file that was written without a warning. */
  public static final WriteResult WRITTEN = new WriteResult(true, List.of(), null);
}
