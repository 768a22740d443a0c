/** A typed factory for {@code classconstants}. */
@NullMarked
package org.filterchain.classconstants;

import org.jspecify.annotations.NullMarked;
