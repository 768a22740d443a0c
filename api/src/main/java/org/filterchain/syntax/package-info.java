/** The element tree, which XML, the pipe syntax and Java all write a chain as. */
@NullMarked
package org.filterchain.syntax;

import org.jspecify.annotations.NullMarked;
