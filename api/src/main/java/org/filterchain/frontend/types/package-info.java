/** Ant's data types: filesets, paths, mappers, property sets and definitions. Not API. */
@NullMarked
package org.filterchain.frontend.types;

import org.jspecify.annotations.NullMarked;
