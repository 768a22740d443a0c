/** Blocks of UTF-8, the streams that carry them, and the tools that filters work on them with. */
@NullMarked
package org.filterchain.text;

import org.jspecify.annotations.NullMarked;
