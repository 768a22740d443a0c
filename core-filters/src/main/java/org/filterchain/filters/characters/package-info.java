/** Filters that remove or escape characters. */
@NullMarked
package org.filterchain.filters.characters;

import org.jspecify.annotations.NullMarked;
