/** Searches, byte-order marks and UTF-8, on plain arrays. Not API. */
@NullMarked
package org.filterchain.engine.bytes;

import org.jspecify.annotations.NullMarked;
