package org.filterchain.tasks.write;

import java.nio.file.Path;
import org.filterchain.tasks.paths.Route;
import org.filterchain.tasks.paths.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * The order to remove what has been moved, if both ends are still as the move left them.
 *
 * @param source the source as it was named
 * @param from the route to the source itself, be it a link
 * @param read the source's stamp from before it was read; null if it is no regular file
 * @param written the result's stamp; null if that is no regular file
 */
public record Removal(
    Path source, Route from, @Nullable Stamp read, Route to, @Nullable Stamp written) {}
