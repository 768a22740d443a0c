/**
 * Knows where an unpacked distribution keeps its optional modules and its plugins. {@code
 * Installation} is the only class. Not API.
 */
@NullMarked
package org.filterchain.installation;

import org.jspecify.annotations.NullMarked;
