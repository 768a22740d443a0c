/**
 * Opens what a {@code Text} describes: a file, characters, a join, or a chain around one of these.
 * Not API.
 */
@NullMarked
package org.filterchain.engine.opening;

import org.jspecify.annotations.NullMarked;
