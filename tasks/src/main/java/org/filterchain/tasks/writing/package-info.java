/** The one way in which a file is written: whole or not at all. Not API. */
@NullMarked
package org.filterchain.tasks.writing;

import org.jspecify.annotations.NullMarked;
