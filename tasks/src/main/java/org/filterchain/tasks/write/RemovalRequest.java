package org.filterchain.tasks.write;

import java.nio.file.Path;
import org.filterchain.tasks.paths.FileStat;
import org.filterchain.tasks.paths.ResolvedPath;
import org.jspecify.annotations.Nullable;

/**
 * A request to remove the source of a move, provided that neither the source nor its result has
 * changed since.
 *
 * @param source the source as the caller named it
 * @param from the resolved source, with a symlink in its last component not followed
 * @param sourceStat taken before the source was read; null if it is not a regular file
 * @param resultStat taken after the result was written; null if it is not a regular file
 */
public record RemovalRequest(
    Path source,
    ResolvedPath from,
    @Nullable FileStat sourceStat,
    ResolvedPath to,
    @Nullable FileStat resultStat) {}
