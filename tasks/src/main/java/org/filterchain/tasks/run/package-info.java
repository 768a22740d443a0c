/**
 * The third step of a task: reads and filters each planned file, and hands the result to the disk.
 */
@NullMarked
package org.filterchain.tasks.run;

import org.jspecify.annotations.NullMarked;
