/** Typed factories for the core filters. */
@NullMarked
package org.filterchain.filters;

import org.jspecify.annotations.NullMarked;
