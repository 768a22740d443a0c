/** The editing filters as typed elements. */
@NullMarked
package org.filterchain.editing;

import org.jspecify.annotations.NullMarked;
