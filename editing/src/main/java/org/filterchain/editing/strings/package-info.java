/** Small string filters, which are of most use on a part of the text. */
@NullMarked
package org.filterchain.editing.strings;

import org.jspecify.annotations.NullMarked;
