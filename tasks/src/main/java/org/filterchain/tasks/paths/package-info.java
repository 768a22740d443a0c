/** What the file system says of a path: where it leads, and whether its file has changed. */
@NullMarked
package org.filterchain.tasks.paths;

import org.jspecify.annotations.NullMarked;
