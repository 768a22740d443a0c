/** The second step of a task: gives each file its destination, and refuses what would lose one. */
@NullMarked
package org.filterchain.tasks.plan;

import org.jspecify.annotations.NullMarked;
