/**
 * Lets a task run against either the real disk or a dry run, without knowing which. The real writes
 * themselves are in the package {@code write}.
 *
 * <p>Start at {@link org.filterchain.tasks.disk.Disk}. {@link org.filterchain.tasks.disk.RealDisk}
 * is the file system itself, and {@link org.filterchain.tasks.disk.DryRunDisk} is an overlay that
 * records changes in a {@code ScratchFolder}. {@link org.filterchain.tasks.disk.PipeRecorder} lets
 * a pipe be read by more than one pass.
 */
@NullMarked
package org.filterchain.tasks.disk;

import org.jspecify.annotations.NullMarked;
