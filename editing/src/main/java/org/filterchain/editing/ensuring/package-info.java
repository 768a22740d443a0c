/**
 * Idempotent filters that add text unless it is already there: {@code EnsureLine}, {@code
 * EnsureBlock} and {@code EnsureHeader}.
 *
 * <p>Each reads its text as an {@code EnsuredText}. The first two build on {@code LineEditor}, and
 * {@code EnsureLine} is the simplest place to start.
 */
@NullMarked
package org.filterchain.editing.ensuring;

import org.jspecify.annotations.NullMarked;
