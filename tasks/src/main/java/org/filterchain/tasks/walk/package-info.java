/** The first step of a task: finds the files of a tree. */
@NullMarked
package org.filterchain.tasks.walk;

import org.jspecify.annotations.NullMarked;
