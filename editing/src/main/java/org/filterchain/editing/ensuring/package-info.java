/**
 * Idempotent filters that add text unless it is already there: {@code EnsureLine}, {@code
 * EnsureBlock}, {@code EnsureHeader} and {@code EnsureNewline}.
 *
 * <p>The first three read their text as an {@code EnsuredText}. {@code EnsureBlock} and {@code
 * EnsureLine} build on {@code LineEditor}, and the first of these is the simplest place to start.
 * {@code EnsureHeader} leaves its decisions to the package {@code headers}.
 */
@NullMarked
package org.filterchain.editing.ensuring;

import org.jspecify.annotations.NullMarked;
