/** Runs the files of a task in parallel, within the limits of the process. */
@NullMarked
package org.filterchain.tasks.threads;

import org.jspecify.annotations.NullMarked;
