/** Byte-order marks and UTF-8, on plain arrays. Not API. */
@NullMarked
package org.filterchain.encoding;

import org.jspecify.annotations.NullMarked;
