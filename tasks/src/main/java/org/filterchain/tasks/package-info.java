/**
 * Applies a chain to files: copy, move, edit, concat, loadfile and loadproperties.
 *
 * <p>Start at {@link org.filterchain.tasks.Tasks}, which runs the tasks. A {@link
 * org.filterchain.tasks.FileTree} selects the files, a {@link org.filterchain.tasks.Listener}
 * receives warnings and progress, and a {@link org.filterchain.tasks.Summary} counts the results. A
 * {@link org.filterchain.tasks.DryRun} records changes instead of making them, and {@link
 * org.filterchain.tasks.Pipes} lets a FIFO or a device be read by more than one run.
 *
 * <p>The work is done in packages that are not exported. {@code walk} finds the files, {@code plan}
 * gives each its destination, {@code run} reads and filters them, {@code disk} chooses between the
 * real disk and a dry run, and {@code write} replaces each file safely.
 */
@NullMarked
package org.filterchain.tasks;

import org.jspecify.annotations.NullMarked;
