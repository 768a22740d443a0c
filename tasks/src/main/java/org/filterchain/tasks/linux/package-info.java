/**
 * The Linux system calls that the JDK does not offer, made through JNA, which is optional.
 *
 * <p>Start at {@link org.filterchain.tasks.linux.Linux}, which determines whether they are
 * available. {@link org.filterchain.tasks.linux.LibC} declares them, and {@link
 * org.filterchain.tasks.linux.Flock} uses them to lock files.
 */
@NullMarked
package org.filterchain.tasks.linux;

import org.jspecify.annotations.NullMarked;
