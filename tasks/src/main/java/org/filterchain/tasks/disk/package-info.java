/** What the file system says of paths: where they lead, and whether their files have changed. */
@NullMarked
package org.filterchain.tasks.disk;

import org.jspecify.annotations.NullMarked;
