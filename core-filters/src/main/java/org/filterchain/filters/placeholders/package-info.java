/** Filters that put values in the place of names. */
@NullMarked
package org.filterchain.filters.placeholders;

import org.jspecify.annotations.NullMarked;
