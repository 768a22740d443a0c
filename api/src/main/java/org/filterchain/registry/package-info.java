/** Finds providers, and loads plugins in isolation. Not API. */
@NullMarked
package org.filterchain.registry;

import org.jspecify.annotations.NullMarked;
