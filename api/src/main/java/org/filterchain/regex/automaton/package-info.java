/**
 * Finds what {@code java.util.regex} finds, in UTF-8 and in linear time. Start at {@code
 * Automaton}. Not API.
 */
@NullMarked
package org.filterchain.regex.automaton;

import org.jspecify.annotations.NullMarked;
