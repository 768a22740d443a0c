/** Searches and UTF-8, on plain arrays. Not API. */
@NullMarked
package org.filterchain.bytes;

import org.jspecify.annotations.NullMarked;
