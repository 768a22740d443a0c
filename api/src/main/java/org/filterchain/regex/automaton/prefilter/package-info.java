/**
 * Skips text that cannot contain a match, faster than the DFA could read it. {@code
 * NeedleExtractor} derives {@code NeedleSet}s from the syntax tree: short byte patterns of which
 * every match contains one. {@code PrefilterChooser} builds a few {@code Prefilter}s from them,
 * tries each on a sample of the text, and keeps the cheapest. A pattern that starts with {@code ^}
 * also gets an {@code AnchorPrefilter} to try, which needs no needle. Not API.
 */
@NullMarked
package org.filterchain.regex.automaton.prefilter;

import org.jspecify.annotations.NullMarked;
