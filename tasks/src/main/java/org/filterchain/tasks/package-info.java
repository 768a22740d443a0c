/**
 * Copy, move, edit, concat, loadfile and loadproperties. Start at {@link
 * org.filterchain.tasks.Tasks}.
 *
 * <p>The work is done in packages that are not exported. A file passes through {@code walk}, {@code
 * plan}, {@code run}, {@code disk} and {@code write}, in that order.
 */
@NullMarked
package org.filterchain.tasks;

import org.jspecify.annotations.NullMarked;
