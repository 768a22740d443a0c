/** Runs scripts. */
@NullMarked
package org.filterchain.scripting.running;

import org.jspecify.annotations.NullMarked;
