/**
 * What git ignores, found without git. JGit would cost more at each start than a whole run takes.
 */
@NullMarked
package org.filterchain.tasks.git;

import org.jspecify.annotations.NullMarked;
