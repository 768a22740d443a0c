/** Filters that pass parts of their input through other filters. */
@NullMarked
package org.filterchain.editing.parts;

import org.jspecify.annotations.NullMarked;
