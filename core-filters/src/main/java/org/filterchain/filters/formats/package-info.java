/** The formats that need no library. */
@NullMarked
package org.filterchain.filters.formats;

import org.jspecify.annotations.NullMarked;
