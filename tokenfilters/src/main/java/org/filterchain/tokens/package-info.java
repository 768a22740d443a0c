/** Typed factories for the token filter and its parts. */
@NullMarked
package org.filterchain.tokens;

import org.jspecify.annotations.NullMarked;
