/**
 * Parses a regex. {@code PatternParser} returns a {@code ParsedPattern}, whose syntax tree is made
 * of {@code Term}s, with an {@code Atom} for each character to match. {@code SearchUnit} and {@code
 * FallBackToJdk} are here because every later step uses them. Not API.
 */
@NullMarked
package org.filterchain.regex.automaton.syntax;

import org.jspecify.annotations.NullMarked;
