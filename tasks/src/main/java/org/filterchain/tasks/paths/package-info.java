/**
 * Determines what a path refers to, and whether a file has changed.
 *
 * <p>Start at {@link org.filterchain.tasks.paths.PathResolver}, which follows symlinks and returns
 * a {@link org.filterchain.tasks.paths.ResolvedPath}. Two paths name the same directory entry if
 * their {@link org.filterchain.tasks.paths.PathIdentity} is equal. A {@link
 * org.filterchain.tasks.paths.FileStat} is a snapshot of a file's metadata; comparing it with a
 * later one detects concurrent changes.
 */
@NullMarked
package org.filterchain.tasks.paths;

import org.jspecify.annotations.NullMarked;
