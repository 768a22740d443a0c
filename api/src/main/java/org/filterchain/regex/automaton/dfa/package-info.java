/**
 * Runs an NFA as a lazy DFA, whose states are built only when a text needs them. Not API.
 *
 * <p>There are three layers, and each knows only those listed before it.
 *
 * <ul>
 *   <li><b>The text</b> is a {@code Haystack}.
 *   <li><b>The cache</b> outlives the texts. {@code DfaCache} holds the {@code LazyDfa}s of one
 *       pattern within a {@code MemoryBudget}. Each is a table of {@code Transition}s, with a row
 *       for each state and a column for each class of characters in the {@code Alphabet}. New
 *       states are computed from {@code EpsilonClosures}. Each state includes the {@code
 *       AssertionContext} of the last character, which decides anchors and word boundaries.
 *   <li><b>The searches</b> run the cache's DFAs over the text. {@code ForwardSearch} finds a
 *       match's end, and {@code ReverseSearch} its start, and with {@code CaptureSteps} its groups.
 *       Both ask {@code DfaStepper} for any transition that is not in the table.
 * </ul>
 */
@NullMarked
package org.filterchain.regex.automaton.dfa;

import org.jspecify.annotations.NullMarked;
