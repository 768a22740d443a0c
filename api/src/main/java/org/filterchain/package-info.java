/** Builds and runs filter chains. Start at {@link org.filterchain.Chain}. */
@NullMarked
package org.filterchain;

import org.jspecify.annotations.NullMarked;
