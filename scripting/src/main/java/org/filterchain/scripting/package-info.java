/**
 * {@link org.filterchain.scripting.ScriptFilters} has the typed factory methods for {@code
 * scriptfilter}. A script sees a {@link org.filterchain.scripting.Self} as its variable {@code
 * self}, and a {@link org.filterchain.scripting.Project} as {@code project}, under the names that
 * Ant uses.
 */
@NullMarked
package org.filterchain.scripting;

import org.jspecify.annotations.NullMarked;
