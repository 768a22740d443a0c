/** The written forms of numbers, flags and encodings. Not API. */
@NullMarked
package org.filterchain.frontend.literals;

import org.jspecify.annotations.NullMarked;
