/**
 * Ant's data types, which chains and build files share: paths, file sets, mappers and properties.
 * Not API.
 */
@NullMarked
package org.filterchain.types;

import org.jspecify.annotations.NullMarked;
