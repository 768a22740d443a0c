/**
 * Matches paths against globs, in Ant's dialect and in git's. Not API.
 *
 * <p>{@code Glob} is one of Ant's patterns, and {@code GlobSelection} combines includes and
 * excludes. {@code GitPatterns} is the content of a {@code .gitignore}. Both dialects use the
 * matching algorithm in {@code Wildcards}.
 */
@NullMarked
package org.filterchain.frontend.globs;

import org.jspecify.annotations.NullMarked;
