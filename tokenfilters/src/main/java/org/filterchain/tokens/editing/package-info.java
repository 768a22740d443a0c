/** The string filters. */
@NullMarked
package org.filterchain.tokens.editing;

import org.jspecify.annotations.NullMarked;
