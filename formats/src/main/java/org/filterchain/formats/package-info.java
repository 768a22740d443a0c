/** Readers of value files, each on its own parser. */
@NullMarked
package org.filterchain.formats;

import org.jspecify.annotations.NullMarked;
