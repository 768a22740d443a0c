package org.filterchain.tasks.write;

import java.nio.file.Path;
import org.filterchain.tasks.paths.Route;
import org.filterchain.tasks.paths.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * The order to give one file new content.
 *
 * @param destination the file as it was named
 * @param source the regular file that a copy or a move reads; null for an edit, a pipe or a text
 * @param original for an edit, the bytes that the body is made from, if they are in memory
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Write(
    Operation operation,
    Path destination,
    Route to,
    Body body,
    @Nullable Source source,
    byte @Nullable [] original) {

  /** A source's path without links, and its stamp from before it was read. */
  public record Source(Path path, Stamp stamp) {}
}
