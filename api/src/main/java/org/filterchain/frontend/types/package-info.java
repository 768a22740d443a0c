/**
 * Reads Ant's data types from {@code Node}s, for both chains and build files. Not API.
 *
 * <p>There is one class for each: {@code FileSet}, {@code PathList}, {@code Mappers}, {@code
 * PropertySets} and {@code TypeDefs}.
 */
@NullMarked
package org.filterchain.frontend.types;

import org.jspecify.annotations.NullMarked;
