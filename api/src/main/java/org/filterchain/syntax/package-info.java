/**
 * The syntax tree of a chain, and the way in which problems are reported.
 *
 * <p>Start at {@link org.filterchain.syntax.Element}. XML, the pipe syntax and Java code all
 * describe a chain as a tree of elements, whose attributes are {@link
 * org.filterchain.syntax.Value}s.
 *
 * <p>Every error and warning is a {@link org.filterchain.syntax.Problem}, with a {@link
 * org.filterchain.syntax.Location} and perhaps a {@link org.filterchain.syntax.Remedy}. A mistake
 * in a chain is thrown as a {@link org.filterchain.syntax.ChainException}.
 */
@NullMarked
package org.filterchain.syntax;

import org.jspecify.annotations.NullMarked;
