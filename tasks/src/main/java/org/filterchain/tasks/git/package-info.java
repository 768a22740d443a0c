/**
 * Gives git's answers about a file, without running git. JGit is not used, because it takes longer
 * to start than a whole run does.
 *
 * <p>Start at {@link org.filterchain.tasks.git.GitRepositories}, which finds each folder's {@code
 * GitRepository} by its {@link org.filterchain.tasks.git.GitFolder} and by git's variables. It
 * hands out a {@link org.filterchain.tasks.git.GitIgnoreMatcher} for the {@code .gitignore} files,
 * and a {@link org.filterchain.tasks.git.GitAttributeMatcher} for what {@code .gitattributes} calls
 * binary. {@code GitConfig}, {@code GitIndex} and {@code GitAttributes} each read one of git's file
 * formats.
 */
@NullMarked
package org.filterchain.tasks.git;

import org.jspecify.annotations.NullMarked;
