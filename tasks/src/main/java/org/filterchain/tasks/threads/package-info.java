/**
 * Processes the files of a task in parallel, within the process's limits on threads and open files.
 * Start at {@link org.filterchain.tasks.threads.WorkerPool}.
 */
@NullMarked
package org.filterchain.tasks.threads;

import org.jspecify.annotations.NullMarked;
