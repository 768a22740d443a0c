/**
 * Detects settings that are valid, but were probably written for sed or a shell and mean something
 * else here. {@link org.filterchain.frontend.habits.PatternHabits} checks regular expressions, and
 * {@link org.filterchain.frontend.habits.ValueHabits} properties and verbatim text. The binder
 * calls both, so they cover a plugin's parameters too.
 */
@NullMarked
package org.filterchain.frontend.habits;

import org.jspecify.annotations.NullMarked;
