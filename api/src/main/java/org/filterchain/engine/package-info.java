/** One run of a chain: its stages, and all that changes while its stream flows. Not API. */
@NullMarked
package org.filterchain.engine;

import org.jspecify.annotations.NullMarked;
