package org.filterchain.tasks.write;

import java.util.List;

/**
 * What a write did.
 *
 * @param changed false if the file held the result already, and was not touched
 * @param warnings what the user should know of the file
 */
public record WriteResult(boolean changed, List<String> warnings) {
  /** The result for a file that was not touched. */
  public static final WriteResult UNCHANGED = new WriteResult(false, List.of());

  /** The result for a file that was written without a warning. */
  public static final WriteResult WRITTEN = new WriteResult(true, List.of());
}
