/**
 * Replaces a file whole or not at all. {@link org.filterchain.tasks.write.SafeWrite} takes the
 * steps in order: compare, temporary file, access, fsync, check, rename. No step starts another
 * program.
 */
@NullMarked
package org.filterchain.tasks.write;

import org.jspecify.annotations.NullMarked;
