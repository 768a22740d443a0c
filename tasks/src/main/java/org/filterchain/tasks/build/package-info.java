/** Runs the filtering part of an Ant build file. */
@NullMarked
package org.filterchain.tasks.build;

import org.jspecify.annotations.NullMarked;
