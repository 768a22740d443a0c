package org.filterchain.tasks.write;

import java.nio.file.Path;
import org.filterchain.tasks.paths.ResolvedPath;
import org.filterchain.tasks.paths.FileStat;
import org.jspecify.annotations.Nullable;

/**
 * The order to remove what has been moved, if both ends are still as the move left them.
 *
 * @param source the source as it was named
 * @param from the route to the source itself, be it a link
 * @param sourceStat the source's stamp from before it was read; null if it is no regular file
 * @param resultStat the result's stamp; null if that is no regular file
 */
public record RemovalRequest(
    Path source, ResolvedPath from, @Nullable FileStat sourceStat, ResolvedPath to, @Nullable FileStat resultStat) {}
