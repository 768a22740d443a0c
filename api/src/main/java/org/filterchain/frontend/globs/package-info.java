/** Ant's patterns for paths. Not API. */
@NullMarked
package org.filterchain.frontend.globs;

import org.jspecify.annotations.NullMarked;
