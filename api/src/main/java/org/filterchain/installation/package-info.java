/**
 * Knows where an unpacked distribution keeps its optional modules, its plugins and its installer.
 * Start at {@code Installation}. Not API.
 */
@NullMarked
package org.filterchain.installation;

import org.jspecify.annotations.NullMarked;
