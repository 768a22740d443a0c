/** Filters for line endings and tabs. */
@NullMarked
package org.filterchain.filters.whitespace;

import org.jspecify.annotations.NullMarked;
