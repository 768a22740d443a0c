/**
 * Interprets the elements of chains and build files. Not API.
 *
 * <p>A {@code Scope} has the properties, the ids and the base folder. It turns a parsed {@code
 * Element} into a {@code Node}, by expanding its properties and following its {@code refid}. The
 * node then gives validated access to attributes and children.
 */
@NullMarked
package org.filterchain.frontend.tree;

import org.jspecify.annotations.NullMarked;
