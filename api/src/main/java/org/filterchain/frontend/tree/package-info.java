/** Elements as they are read: expanded, with their properties and ids in reach. Not API. */
@NullMarked
package org.filterchain.frontend.tree;

import org.jspecify.annotations.NullMarked;
