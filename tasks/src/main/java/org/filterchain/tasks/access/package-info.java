/**
 * Reads a file's access rights (its mode, owner, group, ACLs and extended attributes), and copies
 * them to another file so that nobody gains access.
 *
 * <p>Start at {@link org.filterchain.tasks.access.AccessCopier}, which applies the {@link
 * org.filterchain.tasks.access.FileAccess} of a reference file to a new one. It makes its system
 * calls through an {@code AttributeStore}: {@code LinuxAttributeStore} where JNA is available, and
 * otherwise {@code JdkAttributeStore}, which cannot see POSIX ACLs. {@code AclByCopy} works around
 * that limit.
 */
@NullMarked
package org.filterchain.tasks.access;

import org.jspecify.annotations.NullMarked;
