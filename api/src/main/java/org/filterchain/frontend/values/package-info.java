/** Reads files of values. Not API. */
@NullMarked
package org.filterchain.frontend.values;

import org.jspecify.annotations.NullMarked;
