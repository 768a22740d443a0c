/** A typed factory for {@code scriptfilter}, and the two objects that a script is given. */
@NullMarked
package org.filterchain.scripting;

import org.jspecify.annotations.NullMarked;
