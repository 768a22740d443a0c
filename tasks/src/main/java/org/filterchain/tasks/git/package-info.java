/**
 * Determines what git ignores, without running git. JGit is not used, because it takes longer to
 * start than a whole run does.
 *
 * <p>Start at {@link org.filterchain.tasks.git.GitIgnoreMatcher}, which applies the {@code
 * .gitignore} files. It gets each working tree's global patterns and tracked paths from a {@code
 * GitRepository}, which reads them with {@code GitConfig} and {@code GitIndex}. {@link
 * org.filterchain.tasks.git.GitPathSelector} applies the user's own includes and excludes, in the
 * same pattern syntax.
 */
@NullMarked
package org.filterchain.tasks.git;

import org.jspecify.annotations.NullMarked;
