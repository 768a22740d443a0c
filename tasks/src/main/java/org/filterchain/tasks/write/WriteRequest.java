package org.filterchain.tasks.write;

import java.nio.file.Path;
import org.filterchain.tasks.paths.ResolvedPath;
import org.filterchain.tasks.paths.FileStat;
import org.jspecify.annotations.Nullable;

/**
 * The order to give one file new content.
 *
 * @param destination the file as it was named
 * @param source the regular file that a copy or a move reads; null for an edit, a pipe or a text
 * @param originalBytes for an edit, the bytes that the body is made from, if they are in memory
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record WriteRequest(
    Operation operation,
    Path destination,
    ResolvedPath to,
    FileContent content,
    @Nullable SourceInfo source,
    byte @Nullable [] originalBytes) {

  /** A source's path without links, and its stamp from before it was read. */
  public record SourceInfo(Path path, FileStat stat) {}
}
