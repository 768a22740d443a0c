/**
 * Implements {@code <fc:chain>}, the element that {@code antlib.xml} defines. Start at {@link
 * org.filterchain.ant.antlib.ChainElement}, which Ant configures like any filter. {@link
 * org.filterchain.ant.antlib.NestedElement} records the stages nested in it. Not API.
 */
@NullMarked
package org.filterchain.ant.antlib;

import org.jspecify.annotations.NullMarked;
