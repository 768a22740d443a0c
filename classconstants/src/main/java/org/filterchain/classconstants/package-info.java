/**
 * {@link org.filterchain.classconstants.ClassFilters} has the typed factory method for {@code
 * classconstants}.
 */
@NullMarked
package org.filterchain.classconstants;

import org.jspecify.annotations.NullMarked;
