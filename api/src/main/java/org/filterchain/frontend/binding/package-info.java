/** Turns elements into stages, in four steps that {@code Binder} takes in turn. Not API. */
@NullMarked
package org.filterchain.frontend.binding;

import org.jspecify.annotations.NullMarked;
