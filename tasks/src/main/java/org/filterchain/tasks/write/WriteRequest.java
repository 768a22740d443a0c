package org.filterchain.tasks.write;

import java.nio.file.Path;
import org.filterchain.tasks.paths.FileStat;
import org.filterchain.tasks.paths.ResolvedPath;
import org.jspecify.annotations.Nullable;

/**
 * A request to give one file new content.
 *
 * @param destination the file as the caller named it
 * @param to the destination with its symlinks resolved
 * @param source the regular file that a copy or a move reads; null for an edit, a pipe or a text
 * @param originalBytes for an edit, the file's bytes before filtering, if they are in memory
 */
@SuppressWarnings("ArrayRecordComponent") // Requests are never compared with equals.
public record WriteRequest(
    Operation operation,
    Path destination,
    ResolvedPath to,
    FileContent content,
    @Nullable SourceInfo source,
    byte @Nullable [] originalBytes) {

  /** A source's resolved path, and its stat from before it was read. */
  public record SourceInfo(Path path, FileStat stat) {}
}
