/**
 * Writes results to the real disk, and replaces each file whole or not at all. No step starts
 * another program.
 *
 * <p>{@link org.filterchain.tasks.write.DiskWriter} is the interface that a task calls, and {@link
 * org.filterchain.tasks.write.RealDiskWriter} implements it. To follow one file, start at {@link
 * org.filterchain.tasks.write.SafeWrite}, which takes these steps in order: compare, fill a {@link
 * org.filterchain.tasks.write.TemporaryFile}, copy the access rights, fsync, check for concurrent
 * changes, rename. The {@link org.filterchain.tasks.write.Operation} (copy, move or edit) decides
 * when to fsync and whose access rights to copy.
 *
 * <p>{@code VerifiedFolders} keeps a symlink from redirecting a write, {@link
 * org.filterchain.tasks.write.TemporaryFileCleanup} deletes temporary files at shutdown, and {@code
 * NonAtomicOverwrite} is the fallback where no rename is possible.
 */
@NullMarked
package org.filterchain.tasks.write;

import org.jspecify.annotations.NullMarked;
