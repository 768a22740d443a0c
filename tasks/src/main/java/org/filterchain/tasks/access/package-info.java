/** Reads the mode, owners, ACL and extended attributes of a file, and passes them on to another. */
@NullMarked
package org.filterchain.tasks.access;

import org.jspecify.annotations.NullMarked;
