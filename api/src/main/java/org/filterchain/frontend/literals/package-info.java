/**
 * Parses numbers, booleans, choices, encoding names and backslash escapes, in the same way for
 * chains, build files and the command line. {@code Literals} is the only class. Not API.
 */
@NullMarked
package org.filterchain.frontend.literals;

import org.jspecify.annotations.NullMarked;
