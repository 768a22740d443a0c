/** What the process was started with, before Java or the launcher changed it. */
@NullMarked
package org.filterchain.tasks.process;

import org.jspecify.annotations.NullMarked;
