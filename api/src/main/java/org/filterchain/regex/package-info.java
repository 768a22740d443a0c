/** Regular expressions on blocks: fast, and safe from deep recursion and endless backtracking. */
@NullMarked
package org.filterchain.regex;

import org.jspecify.annotations.NullMarked;
