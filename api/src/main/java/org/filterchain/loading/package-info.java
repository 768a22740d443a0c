/** Finds providers and formats, and loads plugins in isolation. Not API. */
@NullMarked
package org.filterchain.loading;

import org.jspecify.annotations.NullMarked;
