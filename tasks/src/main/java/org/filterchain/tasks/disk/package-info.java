/** Where a task reads and changes files: on the real disk, or in a dry run that lies over it. */
@NullMarked
package org.filterchain.tasks.disk;

import org.jspecify.annotations.NullMarked;
