/** Runs the filter chains of an unchanged Ant build. */
@NullMarked
package org.filterchain.ant.dropin;

import org.jspecify.annotations.NullMarked;
