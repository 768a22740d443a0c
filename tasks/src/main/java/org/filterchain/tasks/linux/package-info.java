/** The Linux system calls that the JDK does not offer, made through JNA. */
@NullMarked
package org.filterchain.tasks.linux;

import org.jspecify.annotations.NullMarked;
