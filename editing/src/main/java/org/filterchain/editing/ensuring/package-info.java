/** Filters that add text unless it is there, so that a second run changes nothing. */
@NullMarked
package org.filterchain.editing.ensuring;

import org.jspecify.annotations.NullMarked;
