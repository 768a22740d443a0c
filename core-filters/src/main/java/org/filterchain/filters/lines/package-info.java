/** Filters that select, order and decorate lines. */
@NullMarked
package org.filterchain.filters.lines;

import org.jspecify.annotations.NullMarked;
