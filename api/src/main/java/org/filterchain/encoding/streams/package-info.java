/** Turns bytes in any encoding into blocks of UTF-8, and back. Not API. */
@NullMarked
package org.filterchain.encoding.streams;

import org.jspecify.annotations.NullMarked;
