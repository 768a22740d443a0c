/**
 * The first step of a task: finds the files of a tree.
 *
 * <p>Start at {@link org.filterchain.tasks.walk.TreeWalk}. It takes a {@link
 * org.filterchain.tasks.walk.TreeSpec} (the root, the patterns and the rule for symlinks), and
 * returns a {@link org.filterchain.tasks.walk.TreeListing} with a {@link
 * org.filterchain.tasks.walk.TreeEntry} for each file, folder and symlink. {@code SkipRules} leaves
 * out what git's rules exclude. {@link org.filterchain.tasks.walk.UnmatchedIncludes} then warns of
 * includes that matched no file.
 */
@NullMarked
package org.filterchain.tasks.walk;

import org.jspecify.annotations.NullMarked;
