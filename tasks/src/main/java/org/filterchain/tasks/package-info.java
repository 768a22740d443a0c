/**
 * Copy, move, edit, concat, loadfile and loadproperties. Start at {@link
 * org.filterchain.tasks.Tasks}.
 */
@NullMarked
package org.filterchain.tasks;

import org.jspecify.annotations.NullMarked;
