/**
 * {@link org.filterchain.editing.EditingFilters} has the typed factory methods for this module's
 * filters.
 */
@NullMarked
package org.filterchain.editing;

import org.jspecify.annotations.NullMarked;
